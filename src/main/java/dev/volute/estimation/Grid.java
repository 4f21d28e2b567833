package dev.volute.estimation;

import dev.volute.Internal;

/** The nodes of a map, numbered along x first. */
public record Grid(Axis x, Axis y) {
  public int nodes() {
    return x.nodes() * y.nodes();
  }

  public int node(int xIndex, int yIndex) {
    return yIndex * x.nodes() + xIndex;
  }

  /**
   * This grid, extended to hold a point. Past {@code maxNodes} its longer axis loses every second
   * node, so old cells always lie within new ones.
   */
  public Grid covering(double atX, double atY, int maxNodes) {
    Axis newX = x.covering(atX);
    Axis newY = y.covering(atY);
    if (newX.equals(x) && newY.equals(y)) {
      return this;
    }
    while ((long) newX.nodes() * newY.nodes() > maxNodes) {
      // A map bends more along y, which therefore keeps more nodes.
      if (2 * newX.nodes() > newY.nodes() && newX.nodes() > 2) {
        newX = newX.coarser();
      } else {
        newY = newY.coarser();
      }
    }
    return new Grid(newX, newY);
  }

  /** These nodes, spread out towards a point along each axis that has a step to allow it. */
  @Internal
  public Grid stretched(double atX, double atY, double maxXStep, double maxYStep) {
    return new Grid(x.stretched(atX, maxXStep), y.stretched(atY, maxYStep));
  }

  /** Saves this grid, or gives the restored one. */
  public Grid transfer(StateCodec codec) {
    return new Grid(x.transfer(codec), y.transfer(codec));
  }
}
