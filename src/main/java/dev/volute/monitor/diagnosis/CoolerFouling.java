package dev.volute.monitor.diagnosis;

import dev.volute.Si;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.window.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A cooler whose gas comes out warmer, in kelvin, or loses more of its pressure, as a fraction.
 *
 * @param link the one that shows it
 */
record CoolerFouling(int stage, int link, Link.Kind kind) implements PartFault {
  static List<CoolerFouling> of(Topology topology) {
    List<CoolerFouling> all = new ArrayList<>();
    for (int l = 0; l < topology.links().size(); l++) {
      Link link = topology.links().get(l);
      if (link.kind() == Link.Kind.COOLING || link.kind() == Link.Kind.COOLER_LOSS) {
        all.add(new CoolerFouling(link.stage(), l, link.kind()));
      }
    }
    return all;
  }

  @Override
  public double signature(Situation now, int residual) {
    return residual == now.layout.link(link) ? 1 : 0;
  }

  @Override
  public void fillSignature(Situation now, double[][] signatures, int column) {
    // The other rows stay 0.
    signatures[now.layout.link(link)][column] = 1;
  }

  @Override
  public int part() {
    return 2 * stage;
  }

  @Override
  public double threshold() {
    return kind.threshold;
  }

  @Override
  public String place(Situation now) {
    return "cooler " + (stage + 1);
  }

  @Override
  public boolean isMeasureOf(Finding finding) {
    return finding.detail().equals(detail());
  }

  @Override
  public Finding finding(Tick tick, Change change) {
    boolean warm = kind == Link.Kind.COOLING;
    String what =
        warm
            ? String.format(Locale.ROOT, "its gas came out about %.1f K warmer", change.size)
            : String.format(
                Locale.ROOT,
                "it took about %.1f %% more of the pressure",
                Si.PERCENT * change.size);
    String sentence =
        "The cooler after stage %d of %s fouled: %s.".formatted(stage + 1, tick.unit().id(), what);
    return new Finding(
        FaultKind.COOLER,
        stage + 1,
        "",
        detail(),
        change.onsetEpochMs,
        Finding.LASTS,
        change.size,
        warm ? "K" : "",
        change.rival,
        sentence);
  }

  private String detail() {
    return kind == Link.Kind.COOLING ? "temperature" : "pressure";
  }
}
