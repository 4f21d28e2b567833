package dev.volute.input;

import dev.volute.monitor.Rejection;
import dev.volute.monitor.Sample;

/** Receives one unit's samples, in order of time. */
public interface SampleSink {
  void sample(Sample sample);

  void rejected(Rejection rejection);
}
