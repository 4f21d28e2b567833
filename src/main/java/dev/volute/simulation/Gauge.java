package dev.volute.simulation;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Instrument;
import java.util.ArrayList;
import java.util.List;

/**
 * One instrument as the fleet file declares it.
 *
 * @param noise standard deviation, in SI
 * @param lagS NaN but for thermometers
 */
record Gauge(String tag, int channel, Scale scale, double noise, double lagS) {
  private static final double TEMPERATURE_NOISE_K = 0.1;

  /** Shares of the design values. With these, the paper's machine has the paper's noise. */
  private static final double PRESSURE_NOISE = 1e-3;

  private static final double FLOW_NOISE = 4e-3;
  private static final double SPEED_NOISE = 1e-4;

  /** A unit's instruments, in the order of its columns. One speed serves all stages. */
  static List<Gauge> of(Machine machine, boolean volumeFlow, double noiseFactor, double lagS) {
    double pressure = noiseFactor * PRESSURE_NOISE * machine.design().suctionPa();
    double temperature = noiseFactor * TEMPERATURE_NOISE_K;
    double speed = noiseFactor * SPEED_NOISE * machine.design().speedRevPerS();
    double flow =
        noiseFactor
            * FLOW_NOISE
            * (volumeFlow ? machine.designVolumeFlowM3PerS() : machine.designMassFlowKgPerS());
    double none = Double.NaN;
    List<Gauge> gauges = new ArrayList<>();
    gauges.add(new Gauge("ST-100", Channels.speed(0), Scale.RPM, speed, none));
    gauges.add(new Gauge("PT-190", Channels.DISCHARGE_PRESSURE, Scale.BAR, pressure, none));
    gauges.add(
        new Gauge(
            "FT-100", Channels.FLOW, volumeFlow ? Scale.M3_PER_H : Scale.KG_PER_S, flow, none));
    for (int i = 0; i < machine.stages().size(); i++) {
      String inlet = "T-1" + (i + 1) + "1";
      String outlet = "T-1" + (i + 1) + "2";
      Scale celsius = Scale.CELSIUS;
      gauges.add(new Gauge("T" + inlet, Channels.inletTemperature(i), celsius, temperature, lagS));
      gauges.add(new Gauge("P" + inlet, Channels.inletPressure(i), Scale.BAR, pressure, none));
      gauges.add(
          new Gauge("T" + outlet, Channels.outletTemperature(i), celsius, temperature, lagS));
    }
    return gauges;
  }

  static String analyserTag(int component) {
    return "AI-10" + (component + 1);
  }

  Instrument instrument() {
    return new Instrument(tag, noise, lagS);
  }
}
