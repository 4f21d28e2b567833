package dev.volute.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated units that share a fleet file and a stream of measurements. */
public final class SimulatedFleet {
  /** The name of the fleet file that {@link #writeTo} writes. */
  public static final String FLEET_FILE = "fleet.yaml";

  /** The name of the measurements that {@link #writeTo} writes. */
  public static final String MEASUREMENTS_FILE = "measurements.csv";

  /** One simulation, and the ids under which its readings appear. */
  record Member(SimulatedUnit unit, List<String> ids) {}

  final List<Member> members;

  private SimulatedFleet(List<Member> members) {
    this.members = members;
  }

  /** A fleet of these units, whose ids must differ. */
  public static SimulatedFleet of(List<SimulatedUnit> units) {
    return new SimulatedFleet(
        units.stream().map(unit -> new Member(unit, List.of(unit.id))).toList());
  }

  /**
   * A fleet of {@code size} numbered units that repeat the readings of these few in turn. It costs
   * little more than writing it out, which suits load tests.
   */
  public static SimulatedFleet repeating(List<SimulatedUnit> units, int size) {
    List<Member> members = new ArrayList<>();
    for (int first = 0; first < Math.min(size, units.size()); first++) {
      IntStream numbers = IntStream.iterate(first, n -> n < size, n -> n + units.size());
      members.add(new Member(units.get(first), numbers.mapToObj(Scenarios::idOf).toList()));
    }
    return new SimulatedFleet(members);
  }

  /** Moves all units in time, so that the fleet's first sample is at {@code start}. */
  public SimulatedFleet startingAt(Instant start) {
    long first = members.stream().mapToLong(each -> each.unit().startEpochMs).min().orElseThrow();
    members.forEach(each -> each.unit().startEpochMs += start.toEpochMilli() - first);
    return this;
  }

  /** Starts all units. */
  public FleetRun run() {
    return new FleetRun(members);
  }

  /**
   * Writes {@link #FLEET_FILE} and {@code faults.json}, the faults that a monitor should find. An
   * earlier simulation's measurements and truth would no longer fit them, and are deleted.
   */
  public void describeIn(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(MEASUREMENTS_FILE));
    Files.deleteIfExists(folder.resolve(FleetTables.TRUTH_FILE));
    FleetDescription.write(members, folder);
  }

  /**
   * Writes the description, {@link #MEASUREMENTS_FILE} and, if asked, {@code truth.csv.gz}.
   *
   * @return the number of samples
   */
  public long writeTo(Path folder, boolean withTruth) throws IOException {
    describeIn(folder);
    return FleetTables.write(this, folder, withTruth);
  }
}
