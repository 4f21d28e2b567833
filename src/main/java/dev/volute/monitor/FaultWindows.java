package dev.volute.monitor;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Opens and closes a unit's fault windows, and words them. */
final class FaultWindows {
  static final String STUCK = "stuck";
  static final String BIASED = "biased";
  static final String IMPOSSIBLE = "impossible";

  private final Step step;

  FaultWindows(Step step) {
    this.step = step;
  }

  /** Leaves a sensor out from now on. The bias is in SI, or NaN if it has none. */
  void openSensor(int channel, String detail, long startEpochMs, double bias, double trueValue) {
    SignalHistory history = step.state.signals[channel];
    Quantity quantity = step.profile.quantity[channel];
    String tag = step.profile.instrument[channel].tag();
    double size = quantity.inBiasUnit(bias, trueValue);
    size = Double.isFinite(size) ? size : Double.NaN;
    history.failed = true;
    history.healthySamples = 0;
    history.bias = Double.isNaN(bias) || quantity == Quantity.FLOW ? 0 : bias;
    step.sensorFailed[channel] = true;
    String what =
        switch (detail) {
          case STUCK -> "stuck at one value";
          case IMPOSSIBLE -> "began to give readings that cannot be true";
          default ->
              "began to read " + amount(size, quantity.biasUnit()) + (size > 0 ? " high" : " low");
        };
    String description =
        "Sensor %s of %s %s, and was left out.".formatted(tag, step.unit.id(), what);
    open(0, tag, FaultKind.SENSOR, detail, startEpochMs, size, quantity.biasUnit(), description)
            .channel =
        channel;
  }

  OpenFault openMachine(
      int stage, FaultKind kind, Characteristic lost, long startEpochMs, double size) {
    boolean work = lost == Characteristic.WORK;
    String description =
        String.format(
            Locale.ROOT,
            "Stage %d of %s %s lost about %.1f %s.",
            stage + 1,
            step.unit.id(),
            kind == FaultKind.DEGRADATION ? "slowly" : "suddenly",
            -100 * size,
            work ? "points of efficiency" : "% of its flow capacity");
    String detail = (work ? FaultKind.EFFICIENCY : FaultKind.CAPACITY).label();
    return open(stage + 1, "", kind, detail, startEpochMs, size, "", description);
  }

  /** The open window of a kind for a stage, counted from 0. */
  @Nullable OpenFault machineFault(int stage, FaultKind kind) {
    List<OpenFault> open = step.state.openFaults;
    for (int i = 0; i < open.size(); i++) {
      if (open.get(i).opening.stage() == stage + 1 && open.get(i).opening.kind() == kind) {
        return open.get(i);
      }
    }
    return null;
  }

  /** A stage's open window of efficiency, or else of capacity. */
  @Nullable OpenFault suddenFault(int stage) {
    OpenFault fault = machineFault(stage, FaultKind.EFFICIENCY);
    return fault != null ? fault : machineFault(stage, FaultKind.CAPACITY);
  }

  /** The window of a sensor that has failed. */
  OpenFault sensorFault(int channel) {
    List<OpenFault> open = step.state.openFaults;
    for (int i = 0; i < open.size(); i++) {
      if (open.get(i).channel == channel) {
        return open.get(i);
      }
    }
    throw new IllegalStateException("channel " + channel + " has no open window");
  }

  void close(OpenFault fault, long endEpochMs) {
    step.state.openFaults.remove(fault);
    if (fault.channel != OpenFault.NO_CHANNEL) {
      step.state.signals[fault.channel].failed = false;
      step.state.signals[fault.channel].healthySamples = 0;
    } else {
      step.state.inquiry.closedEpochMs = endEpochMs;
    }
    FaultEvent opening = fault.opening;
    step.out.fault(
        new FaultEvent(
            opening.faultId(),
            opening.unitId(),
            opening.stage(),
            opening.signal(),
            opening.kind(),
            opening.detail(),
            false,
            opening.startEpochMs(),
            opening.detectedEpochMs(),
            Math.max(endEpochMs, opening.detectedEpochMs()),
            fault.worstSize < 0 ? fault.worstSize : opening.size(),
            opening.sizeUnit(),
            opening.description()));
  }

  void closeAll(long endEpochMs) {
    while (!step.state.openFaults.isEmpty()) {
      close(step.state.openFaults.get(0), endEpochMs);
    }
  }

  private OpenFault open(
      int stage,
      String signal,
      FaultKind kind,
      String detail,
      long startEpochMs,
      double size,
      String sizeUnit,
      String description) {
    String identity =
        String.join("\n", step.unit.id(), kind.label(), stage + signal, "" + step.timeEpochMs);
    FaultEvent opening =
        new FaultEvent(
            UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString(),
            step.unit.id(),
            stage,
            signal,
            kind,
            detail,
            true,
            Math.min(startEpochMs, step.timeEpochMs),
            step.timeEpochMs,
            0,
            size,
            sizeUnit,
            description);
    OpenFault fault = new OpenFault(opening, OpenFault.NO_CHANNEL);
    step.state.openFaults.add(fault);
    step.out.fault(opening);
    return fault;
  }

  private static String amount(double size, String unit) {
    return unit.isEmpty()
        ? String.format(Locale.ROOT, "about %.1f %%", 100 * Math.abs(size))
        : String.format(Locale.ROOT, "about %.2f %s", Math.abs(size), unit);
  }
}
