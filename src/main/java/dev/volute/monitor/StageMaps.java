package dev.volute.monitor;

import java.io.IOException;

/** The current and baseline maps of one stage. */
public final class StageMaps {
  StageMaps() {}

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    return new byte[] {1};
  }

  /** Reads what {@link #toBytes} wrote. */
  public static StageMaps fromBytes(byte[] bytes) throws IOException {
    return new StageMaps();
  }
}
