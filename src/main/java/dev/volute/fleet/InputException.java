package dev.volute.fleet;

import java.nio.file.Path;

/** A user's mistake. Commands print its message, with no stack trace, and exit with status 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * The message reads {@code source:line: cause; remedy}.
   *
   * @param source a file, a topic or an option; empty if the mistake has no place
   * @param line counts from 1; 0 if no one line is at fault
   */
  public InputException(String source, long line, String cause, String remedy) {
    super(place(source, line) + cause + "; " + remedy);
  }

  /** A mistake in a file. */
  public InputException(Path file, long line, String cause, String remedy) {
    this(file.toString(), line, cause, remedy);
  }

  private static String place(String source, long line) {
    if (source.isEmpty()) {
      return "";
    }
    return line > 0 ? source + ":" + line + ": " : source + ": ";
  }
}
