package dev.volute.monitor.health;

import dev.volute.estimation.Rows;
import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.unit.Link;
import java.util.Arrays;

/** The rows of H, which says how each residual depends on the health filter's state. Sparse. */
final class Regressors {

  private final HealthLayout layout;
  private final int[][] index;
  private final double[][] weight;
  private final int[] count;
  private final double[][] rows;
  private final Basis basis = new Basis();

  Regressors(HealthLayout layout) {
    this.layout = layout;
    index = new int[layout.residuals][layout.size()];
    weight = new double[layout.residuals][layout.size()];
    rows = new double[layout.size()][];
    count = new int[layout.residuals];
  }

  /** Sets the rows of a stage at a point of its shape. */
  void place(int stage, double x, double m, double v, Health health) {
    basis.at(layout.vanes(stage), x, m, v);
    for (int r = HealthLayout.head(stage); r <= HealthLayout.work(stage); r++) {
      if (!layout.isHidden(r)) {
        begin(r, health);
        add(r, layout.flowLevel(stage), -health.baseline(r, basis.perFlow));
      }
    }
    // Between two temperatures, work goes with the heat capacity.
    add(HealthLayout.work(stage), layout.gasHeat(), -1);
  }

  /** Likewise the row of a link. */
  void placeLink(int link, double w, double u, Health health) {
    int r = layout.link(link);
    basis.ofLink(w, u);
    begin(r, health);
    if (layout.kind(r) == Link.Kind.POWER) {
      add(r, layout.gasHeat(), 1);
    }
  }

  /** Sets {@code into} to a row of H P, from a state on. */
  void timesCovariance(WideGaussian belief, int row, int from, double[] into) {
    for (int k = 0; k < count[row]; k++) {
      rows[k] = belief.row(index[row][k]);
    }
    Arrays.fill(into, from, into.length, 0);
    Rows.addWeighted(into, from, weight[row], rows, count[row]);
  }

  /** A row of H times a vector. */
  double times(int row, double[] vector) {
    double sum = 0;
    for (int k = 0; k < count[row]; k++) {
      sum += weight[row][k] * vector[index[row][k]];
    }
    return sum;
  }

  private void begin(int r, Health health) {
    count[r] = 0;
    for (int k = 0; k < layout.terms(r); k++) {
      add(r, layout.baseline(r) + k, basis.value[k]);
    }
    add(r, layout.level(r), 1);
    add(r, layout.wander(r), 1);
    if (health.usualPerGas[r] != 0) {
      add(r, layout.gasLevel(), health.usualPerGas[r]);
      add(r, layout.gasWander(), health.usualPerGas[r]);
    }
  }

  private void add(int row, int state, double value) {
    index[row][count[row]] = state;
    weight[row][count[row]++] = value;
  }
}
