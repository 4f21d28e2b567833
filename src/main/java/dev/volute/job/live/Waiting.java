package dev.volute.job.live;

import dev.volute.input.Reading;

/** A reading in a unit's order buffer, and when it arrived in Kafka. */
record Waiting(Reading reading, long arrivalMs) {
  long timeMs() {
    return reading.timeEpochMs();
  }
}
