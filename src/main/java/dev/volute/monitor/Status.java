package dev.volute.monitor;

/** What a unit is doing. */
public enum Status {
  WARMING_UP("warming-up"),
  RUNNING("running"),
  STOPPED("stopped"),
  UNUSABLE("unusable");

  private final String label;

  Status(String label) {
    this.label = label;
  }

  /** The word in outputs. */
  public String label() {
    return label;
  }
}
