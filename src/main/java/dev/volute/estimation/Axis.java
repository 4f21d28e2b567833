package dev.volute.estimation;

/** Evenly spaced nodes. */
public record Axis(double origin, double step, int nodes) {
  /** One cell with a value at its centre. */
  public static Axis around(double value, double step) {
    return new Axis(value - step / 2, step, 2);
  }

  public double node(int index) {
    return origin + index * step;
  }

  /** The cell that holds a value, or the nearest one. */
  int cell(double value) {
    return (int) Math.max(0, Math.min(nodes - 2, Math.floor((value - origin) / step)));
  }

  /** This axis, with nodes added until it holds a value. */
  Axis covering(double value) {
    double position = (value - origin) / step;
    int before = (int) Math.max(0, Math.ceil(-position));
    int after = (int) Math.max(0, Math.ceil(position - (nodes - 1)));
    return before + after == 0 ? this : new Axis(node(-before), step, nodes + before + after);
  }

  /**
   * This axis, stretched at one end until it holds a value; as it is, if that would take a step
   * beyond {@code maxStep}. A quarter of a step is to spare, so that it is not stretched again
   * soon.
   */
  Axis stretched(double value, double maxStep) {
    double end = node(nodes - 1);
    if (value >= origin && value <= end) {
      return this;
    }
    double from = value < origin ? value - step / 4 : origin;
    double wider = ((value > end ? value + step / 4 : end) - from) / (nodes - 1);
    return wider > maxStep ? this : new Axis(from, wider, nodes);
  }

  /** Every second node, over at least the same range. */
  Axis coarser() {
    return new Axis(origin, 2 * step, nodes / 2 + 1);
  }

  Axis transfer(StateCodec codec) {
    return new Axis(codec.number(origin), codec.number(step), codec.length(nodes));
  }
}
