package dev.volute.monitor.health;

import dev.volute.monitor.Wiring;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Expectation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Tick;

/**
 * What a spare, a coolant's thermometer, the power or a failed pressure at a cooler should read, by
 * the link that checks it.
 */
record LinkExpectation(
    Tick tick,
    Readings readings,
    Track track,
    Balance balance,
    Residuals residuals,
    ErrorBudget errors,
    HealthLayout layout)
    implements Expectation {
  @Override
  public double measured(int channel) {
    return Double.isNaN(track.measured(channel)) ? track.read(channel) : Double.NaN;
  }

  /** Without a link that can tell, the reading is as good as any guess. */
  @Override
  public double expected(int channel) {
    int link = linkOf(channel);
    double unused = track.follows(channel) ? track.expected(channel) : track.read(channel);
    double input = Double.isNaN(track.used(channel)) ? unused : track.used(channel);
    double error =
        link == Wiring.NONE ? 0 : residuals.linkMiss[link] / perUnit(channel, link, input);
    return Double.isFinite(error) ? input - error : input;
  }

  @Override
  public double expectedSd(int channel) {
    int link = linkOf(channel);
    if (link == Wiring.NONE) {
      return 0;
    }
    double sd =
        Math.sqrt(errors.expectationVariance(layout.link(link))) + errors.misfit(layout.link(link));
    return Math.abs(sd / perUnit(channel, link, track.read(channel)));
  }

  private int linkOf(int channel) {
    return track.follows(channel) ? readings.coolerLinkFor(channel) : tick.profile().link(channel);
  }

  /** The balance has a flow as its meter sees it, and the filter in kg/s. */
  private double perUnit(int channel, int link, double input) {
    double scale =
        tick.profile().meter(channel) == null ? 1 : balance.aligned().value(channel) / input;
    return scale * residuals.perReading(channel, layout.link(link));
  }
}
