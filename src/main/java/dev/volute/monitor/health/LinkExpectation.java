package dev.volute.monitor.health;

import dev.volute.monitor.Wiring;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Expectation;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Tick;

/** What a spare, a coolant's thermometer or the power should read, by the link that checks it. */
record LinkExpectation(
    Tick tick,
    Track track,
    Balance balance,
    Residuals residuals,
    ErrorBudget errors,
    HealthLayout layout)
    implements Expectation {
  @Override
  public double measured(int channel) {
    if (track.follows(channel)) {
      return Double.NaN;
    }
    return track.read(channel);
  }

  /** Without a link that can tell, the reading is as good as any guess. */
  @Override
  public double expected(int channel) {
    int link = tick.profile().link(channel);
    double input = Double.isNaN(track.used(channel)) ? track.read(channel) : track.used(channel);
    double error =
        link == Wiring.NONE ? 0 : residuals.linkMiss[link] / perUnit(channel, link, input);
    return Double.isFinite(error) ? input - error : input;
  }

  @Override
  public double expectedSd(int channel) {
    int link = tick.profile().link(channel);
    if (link == Wiring.NONE) {
      return 0;
    }
    double sd =
        Math.sqrt(errors.expectationVariance(layout.link(link))) + errors.misfit(layout.link(link));
    return Math.abs(sd / perUnit(channel, link, track.read(channel)));
  }

  /** The balance has a flow as its meter sees it, and the filter in kg/s. */
  private double perUnit(int channel, int link, double input) {
    double scale =
        tick.profile().meter(channel) == null ? 1 : balance.aligned().value(channel) / input;
    return scale * residuals.perReading(channel, layout.link(link));
  }
}
