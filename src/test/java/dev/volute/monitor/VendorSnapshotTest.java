package dev.volute.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.compressor.VendorMap;
import dev.volute.monitor.MapSnapshot.Node;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import dev.volute.simulation.UnitRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VendorSnapshotTest implements MonitorOutput {
  /** A straight curve, Ψ = 1.5 − 10 φ, from surge at (0.02, 1.3) to its end at (0.1, 0.5). */
  private record StraightCurve() implements VendorMap {
    @Override
    public double flowCoefficient(double mach, double headCoefficient) {
      return Math.max(0.001, (1.5 - headCoefficient) / 10);
    }

    @Override
    public double workInput(double mach, double headCoefficient) {
      return headCoefficient / (2 * 0.8);
    }

    @Override
    public double headCoefficientAtFlow(double mach, double flowCoefficient) {
      return 1.5 - 10 * flowCoefficient;
    }

    @Override
    public double efficiencyAtFlow(double mach, double flowCoefficient) {
      return 0.8;
    }

    @Override
    public double surgeFlowCoefficient(double mach) {
      return 0.02;
    }

    @Override
    public boolean covers(double mach, double flowCoefficient) {
      return flowCoefficient >= 0.02 && flowCoefficient <= 0.1;
    }
  }

  private final List<MapSnapshot> maps = new ArrayList<>();

  @Test
  void aUnitAtOnePointShowsTheWholeCurveWithItsSurgePoint() {
    SimulatedUnit plant =
        new SimulatedUnit("K-1", Service.GAS_PIPELINE, 1)
            .stages(1)
            .sampled(Duration.ofSeconds(1), Duration.ofMinutes(10))
            .operated(0, Operation.STEADY);
    UnitSpec unit = withCurve(plant.spec());
    Monitor monitor = new Monitor();
    UnitState state = new UnitState();
    MapStore store = new HeapMapStore();
    for (UnitRun run = plant.run(); run.next(); ) {
      monitor.advance(unit, state, store, run.sample(), this);
    }
    monitor.snapshot(unit, state, store, this);

    List<Node> nodes = maps.get(maps.size() - 1).nodes();
    assertThat(nodes.get(0).headCoefficient()).isBetween(0.45, 0.52);
    assertThat(nodes.get(nodes.size() - 1).headCoefficient()).isBetween(1.3, 1.35);
    assertThat(nodes.get(0).samples()).isZero();
    assertThat(nodes)
        .allSatisfy(
            node -> {
              assertThat(node.surgeFlowCoefficient()).isEqualTo(0.02);
              assertThat(node.surgeHeadCoefficient()).isCloseTo(1.3, within(1e-12));
            });
  }

  private static UnitSpec withCurve(UnitSpec unit) {
    StageSpec bare = unit.stages().get(0);
    StageSpec stage =
        new StageSpec(
            bare.impellerDiameterM(),
            bare.impellers(),
            bare.inletVolumeM3(),
            bare.heatLossWPerK(),
            bare.ambientTemperatureK(),
            bare.speed(),
            bare.inletPressure(),
            bare.inletTemperature(),
            bare.outletTemperature(),
            new StraightCurve());
    return new UnitSpec(
        unit.id(),
        unit.gas(),
        unit.flow(),
        unit.flowMeter(),
        unit.dischargePressure(),
        List.of(stage),
        unit.sensitivity(),
        unit.grid(),
        unit.overhaulsEpochMs(),
        unit.mapIntervalMs());
  }

  @Override
  public void map(MapSnapshot snapshot) {
    maps.add(snapshot);
  }

  @Override
  public void estimate(Estimate estimate) {}

  @Override
  public void fault(FaultEvent fault) {}

  @Override
  public void rejected(Rejection rejection) {}
}
