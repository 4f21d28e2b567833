package dev.volute.monitor.track;

import dev.volute.compressor.Compression;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;

/** Turns the meters' readings into mass flows, and finds each section's from what gives it. */
final class Flows {

  // By section; NaN if nothing gives it.
  final double[] kgPerS;
  final double[] sdKgPerS;

  private final Tick tick;
  private final Readings readings;
  private final StageGases gases;
  private final Track track;

  Flows(Tick tick, Readings readings, StageGases gases, Track track) {
    this.tick = tick;
    this.readings = readings;
    this.gases = gases;
    this.track = track;
    kgPerS = new double[tick.topology.sections().size()];
    sdKgPerS = new double[kgPerS.length];
  }

  /** Follows the placing of the stages' anchors. */
  void find() {
    Arrays.fill(track.expected, Double.NaN);
    for (int c = 0; c < tick.channels; c++) {
      Plumbing.Meter meter = tick.profile().meter(c);
      track.measured[c] = meter == null ? readings.raw(c) : massFlow(meter, readings.raw(c));
      track.used[c] =
          meter == null
              ? readings.value(c)
              : readings.value(c) == readings.raw(c)
                  ? track.measured[c]
                  : massFlow(meter, readings.value(c));
    }
    boolean byPower = false;
    for (int s = 0; s < kgPerS.length; s++) {
      int source = readings.flowSource(s);
      Plumbing.Meter meter = source == Wiring.NONE ? null : tick.profile().meter(source);
      kgPerS[s] = meter == null ? Double.NaN : byMeter(s, meter);
      sdKgPerS[s] =
          meter == null ? 0 : kgPerS[s] * relativeNoise(source) * meter.kind().readingExponent();
      byPower |= source != Wiring.NONE && meter == null;
    }
    if (byPower) {
      sharePower();
    }
  }

  /** Of a section's stages, the one that the filter gives the flow to: its first or its last. */
  int meteredStage(Section section) {
    Plumbing.Meter[] sources = tick.plumbing().sources(section.index());
    return sources.length > 0 && sources[0].stage() >= section.last() ? section.stages() - 1 : 0;
  }

  /**
   * Follows the filters' steps. A meter outside the recycle is expected to read a section's flow.
   */
  void expect() {
    for (int k = 0; k < tick.plumbing().meters.size(); k++) {
      Plumbing.Meter meter = tick.plumbing().meters.get(k);
      int stage = meter.stage();
      int own = tick.plumbing().flowChannel(tick.plumbing().sectionOf(stage));
      double flow = track.stage(stage).massFlowKgPerS * calibration(meter.channel(), own);
      double offsetVariance =
          track.owner[stage].offsetVariance(track.local(stage), Characteristic.FLOW);
      track.expected[meter.channel()] = flow;
      track.expectedSd[meter.channel()] =
          flow * (Math.sqrt(offsetVariance) + Characteristic.FLOW.misfit);
    }
  }

  private double byMeter(int s, Plumbing.Meter meter) {
    int own = tick.plumbing().flowChannel(s);
    double wetter =
        gases.dryShare(meter.stage()) / gases.dryShare(tick.topology.sections().get(s).first());
    return track.used[meter.channel()] * wetter * calibration(own, meter.channel());
  }

  /** What one meter reads for each unit that another of its stream reads. */
  private double calibration(int channel, int other) {
    return channel == other ? 1 : Math.exp(tick.offsetOf(channel) - tick.offsetOf(other));
  }

  /** ṁ = (P − Σ ṁ Δh of the metered sections) / Σ Δh of the others. */
  private void sharePower() {
    int power = tick.plumbing().power;
    double totalW =
        Plumbing.DRIVE_EFFICIENCY * readings.value(power) * Math.exp(-tick.offsetOf(power));
    double leftW = totalW;
    double workPerDryKg = 0;
    double workSd = 0;
    for (int i = 0; i < tick.stages; i++) {
      int s = tick.plumbing().sectionOf(i);
      Compression anchor = track.stage(i).anchor;
      if (readings.flowSource(s) == power) {
        workPerDryKg += anchor.workJPerKg / gases.dryShare(i);
        workSd += anchor.outlet.cpJPerKgK * readings.noise(Channels.outletTemperature(i));
      } else {
        leftW -= kgPerS[s] * anchor.workJPerKg;
      }
    }
    for (Section section : tick.topology.sections()) {
      int s = section.index();
      if (readings.flowSource(s) == power && leftW > 0) {
        kgPerS[s] = leftW / workPerDryKg / gases.dryShare(section.first());
        sdKgPerS[s] = kgPerS[s] * (relativeNoise(power) * totalW / leftW + workSd / workPerDryKg);
      }
    }
  }

  private double relativeNoise(int channel) {
    return readings.noise(channel) / readings.value(channel);
  }

  private double massFlow(Plumbing.Meter meter, double reading) {
    if (!(reading > 0 && Quantity.FLOW.isPossible(reading))) {
      return Double.NaN;
    }
    Compression anchor = track.stage(meter.stage()).anchor;
    double flow =
        meter
            .kind()
            .massFlowKgPerS(
                reading,
                meter.kind().atDischarge() ? anchor.outlet : anchor.inlet,
                gases.model(meter.stage()).molarMassKgPerMol());
    return flow > 0 ? flow : Double.NaN;
  }
}
