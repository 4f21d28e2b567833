package dev.volute.simulation;

import dev.volute.monitor.Sample;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The samples of all units of a fleet, in order of time. Call {@link #next} before each. */
public final class FleetRun {
  /** One simulation, at its next sample. */
  private record Source(
      int order, UnitRun run, List<String> ids, List<Gauge> gauges, List<String> tags) {}

  private final PriorityQueue<Source> waiting =
      new PriorityQueue<>(
          Comparator.<Source>comparingLong(source -> source.run().timeEpochMs())
              .thenComparingInt(Source::order));
  private @Nullable Source current;
  private int copy;
  private String time = "";
  private List<String> cells = List.of();

  FleetRun(List<SimulatedFleet.Member> members) {
    for (SimulatedFleet.Member member : members) {
      SimulatedUnit unit = member.unit();
      List<Gauge> gauges = unit.gauges(unit.machine());
      advance(new Source(waiting.size(), unit.run(), member.ids(), gauges, unit.tags()));
    }
  }

  /** Moves to the next sample of any unit. False once all have ended. */
  public boolean next() {
    if (current != null) {
      if (++copy < current.ids().size()) {
        return true;
      }
      advance(current);
    }
    copy = 0;
    current = waiting.poll();
    if (current == null) {
      return false;
    }
    time = Instant.ofEpochMilli(timeEpochMs()).toString();
    cells = format(current.run().sample(), current.gauges());
    return true;
  }

  /** The unit that the sample belongs to. */
  public String unitId() {
    return source().ids().get(copy);
  }

  /** The sample's time. */
  public long timeEpochMs() {
    return source().run().timeEpochMs();
  }

  /** The sample as a message for the live job, in UTF-8. */
  public byte[] json() {
    StringBuilder json = new StringBuilder(256);
    json.append("{\"time\":\"").append(time).append("\",\"unit_id\":\"").append(unitId());
    json.append('"');
    for (int i = 0; i < cells.size(); i++) {
      json.append(",\"").append(tags().get(i)).append("\":");
      json.append(cells.get(i).isEmpty() ? "null" : cells.get(i));
    }
    return json.append('}').toString().getBytes(StandardCharsets.UTF_8);
  }

  String time() {
    return time;
  }

  List<String> tags() {
    return source().tags();
  }

  /** The readings in the order of {@link #tags}; empty where one is missing. */
  List<String> cells() {
    return cells;
  }

  UnitRun unitRun() {
    return source().run();
  }

  private Source source() {
    return Objects.requireNonNull(current, "call next first");
  }

  private void advance(Source source) {
    if (source.run().next()) {
      waiting.add(source);
    }
  }

  private static List<String> format(Sample sample, List<Gauge> gauges) {
    List<String> cells = new ArrayList<>();
    for (Gauge gauge : gauges) {
      cells.add(gauge.scale().format(sample.readings()[gauge.channel()]));
    }
    for (double share : sample.analysis()) {
      cells.add(Scale.PERCENT.format(share));
    }
    return cells;
  }
}
