package dev.volute.monitor;

/** What {@link Math} lacks. */
final class Arithmetic {
  private Arithmetic() {}

  static double square(double x) {
    return x * x;
  }
}
