package dev.volute.simulation;

import dev.volute.monitor.Channels;
import java.util.List;

/** The plant on its schedule, with its damage, trips and surge: all that happens to the gas. */
final class GasPath {
  /** How long a start takes. */
  static final double START_S = 90;

  private static final double COAST_DOWN_S = 25;

  /** Maps mean little below this share of the speed, so the last state is scaled down instead. */
  private static final double LOWEST_SOLVED_SPEED = 0.4;

  private static final double STANDSTILL = 0.01;
  private static final double LARGEST_LOSS = 0.3;
  private static final double SECONDS_PER_DAY = 86_400;

  /** What ideal instruments would read, by {@link Channels}, with the flow as a mass flow. */
  final double[] values;

  private final Plant plant;
  private final Schedule schedule;
  private final List<Injection> injections;
  private double speedShare;

  GasPath(Plant plant, Schedule schedule, List<Injection> injections) {
    this.plant = plant;
    this.schedule = schedule;
    this.injections = injections;
    values = new double[Channels.count(plant.stages.length)];
  }

  /** Takes one step that ends at {@code timeS}. */
  void step(double timeS, double stepS) {
    speedShare = 1;
    for (Stage stage : plant.stages) {
      stage.efficiencyLoss = 0;
      stage.extraWorkInput = 0;
      stage.capacityLoss = 0;
    }
    for (Injection injection : injections) {
      if (injection.kind() == Injection.Kind.TRIP) {
        speedShare = Math.min(speedShare, speedShare(injection, timeS));
      } else if (injection.actsAt(timeS)) {
        damage(injection, (timeS - injection.startS()) / SECONDS_PER_DAY);
      }
    }
    SetPoint point = schedule.at(timeS);
    if (speedShare < 1) {
      point = point.slowedTo(Math.max(speedShare, LOWEST_SOLVED_SPEED));
    }
    plant.step(point, stepS);
    read(point);
    if (speedShare < LOWEST_SOLVED_SPEED) {
      double share = speedShare / LOWEST_SOLVED_SPEED;
      scale(share, share, share * share, share * share);
    }
    for (Injection injection : injections) {
      if (injection.kind() == Injection.Kind.SURGE && injection.actsAt(timeS)) {
        surge((timeS - injection.startS()) / injection.size() % 1);
      }
    }
  }

  boolean standsStill() {
    return speedShare == 0;
  }

  double suctionVolumeM3PerKg() {
    return plant.stages[0].inlet.volumeM3PerKg;
  }

  StageTruth truth(int stage) {
    return plant.stages[stage].truth();
  }

  private static double speedShare(Injection trip, double timeS) {
    if (timeS <= trip.startS() || timeS >= trip.endS() + START_S) {
      return 1;
    }
    double coasting = Math.exp((trip.startS() - Math.min(timeS, trip.endS())) / COAST_DOWN_S);
    double lowest = Math.max(0, (coasting - STANDSTILL) / (1 - STANDSTILL));
    double started = Math.max(0, timeS - trip.endS()) / START_S;
    return lowest + (1 - lowest) * (1 - Math.cos(Math.PI * started)) / 2;
  }

  private void damage(Injection injection, double days) {
    double size = injection.size();
    switch (injection.kind()) {
      case WORK_INPUT -> plant.stages[injection.place()].extraWorkInput += size;
      case EFFICIENCY -> lose(plant.stages[injection.place()], size, 0);
      case FOULING -> lose(plant.stages[injection.place()], size * days, 0);
      case CAPACITY -> lose(plant.stages[injection.place()], 0, size);
      case CLOGGING -> lose(plant.stages[injection.place()], 0, size * days);
      default -> {}
    }
  }

  private static void lose(Stage stage, double efficiency, double capacity) {
    stage.efficiencyLoss = Math.min(LARGEST_LOSS, stage.efficiencyLoss + efficiency);
    stage.capacityLoss = Math.min(LARGEST_LOSS, stage.capacityLoss + capacity);
  }

  private void read(SetPoint point) {
    values[Channels.FLOW] = plant.stages[0].massFlowKgPerS;
    values[Channels.DISCHARGE_PRESSURE] = point.dischargePa();
    for (int i = 0; i < plant.stages.length; i++) {
      Stage stage = plant.stages[i];
      values[Channels.speed(i)] = point.speedRevPerS();
      values[Channels.inletPressure(i)] = stage.inlet.pressurePa;
      values[Channels.inletTemperature(i)] = stage.inlet.temperatureK;
      values[Channels.outletTemperature(i)] = stage.outlet.temperatureK;
    }
  }

  /**
   * The pattern of a deep surge cycle, laid over the solution: in the first quarter the flow
   * reverses, the gas heats up and the pressure collapses, and then the pressure builds again.
   */
  private void surge(double phase) {
    double reversal = phase < 0.25 ? Math.sin(4 * Math.PI * phase) : 0;
    double collapse = phase < 0.25 ? 4 * phase : (1 - phase) / 0.75;
    scale(1, 1 - 1.4 * reversal + 0.15 * collapse, 1 - 0.3 * collapse, 1 + 0.5 * reversal);
  }

  /** Scales speed, flow, and the rise of every pressure and temperature over the suction's. */
  private void scale(double speed, double flow, double pressureRise, double temperatureRise) {
    int suctionPressure = Channels.inletPressure(0);
    int suctionTemperature = Channels.inletTemperature(0);
    values[Channels.FLOW] *= flow;
    scaleRise(Channels.DISCHARGE_PRESSURE, suctionPressure, pressureRise);
    for (int i = 0; i < plant.stages.length; i++) {
      values[Channels.speed(i)] *= speed;
      scaleRise(Channels.inletPressure(i), suctionPressure, pressureRise);
      scaleRise(Channels.inletTemperature(i), suctionTemperature, temperatureRise);
      scaleRise(Channels.outletTemperature(i), suctionTemperature, temperatureRise);
    }
  }

  private void scaleRise(int channel, int base, double factor) {
    values[channel] = values[base] + factor * (values[channel] - values[base]);
  }
}
