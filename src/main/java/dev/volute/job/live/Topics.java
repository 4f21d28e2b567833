package dev.volute.job.live;

import java.io.Serializable;
import java.util.List;

/** The Kafka topics that a live job reads and writes. */
public record Topics(
    List<String> measurements, String estimates, String faults, String maps, String rejected)
    implements Serializable {

  List<String> outputs() {
    return List.of(estimates, faults, maps, rejected);
  }
}
