package dev.volute.input;

import dev.volute.monitor.Rejection;

/** Receives what a row or a message holds. */
public interface ReadingSink {
  void reading(Reading reading);

  void rejected(Rejection rejection);
}
