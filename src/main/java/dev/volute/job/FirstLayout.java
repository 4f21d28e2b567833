package dev.volute.job;

/** A codec whose layout has not changed since its first release. */
public abstract class FirstLayout<T> implements Codec<T> {
  private final Class<T> type;

  protected FirstLayout(Class<T> type) {
    this.type = type;
  }

  @Override
  public final Class<T> type() {
    return type;
  }

  @Override
  public final int version() {
    return 1;
  }
}
