package dev.volute.input;

import dev.volute.Internal;
import java.util.Locale;

/** Why input is rejected. docs/outputs.md explains each. */
@Internal
public enum Reason {
  MALFORMED,
  OVERSIZED,
  DAMAGED_FILE,
  BAD_TIME,
  AMBIGUOUS_TIME,
  UNKNOWN_UNIT,
  UNKNOWN_TAG,
  UNKNOWN_ALIAS,
  NOT_A_NUMBER,
  HISTORIAN_STATE,
  BAD_QUALITY,
  DUPLICATE,
  CONFLICT,
  LATE,
  STALE,
  TAGS_CHANGED;

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  public String label() {
    return label;
  }
}
