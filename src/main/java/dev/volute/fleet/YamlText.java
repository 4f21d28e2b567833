package dev.volute.fleet;

import java.io.Reader;

/**
 * Feeds text to SnakeYAML. It turns the tabs that YAML allows between values, and SnakeYAML does
 * not, into spaces. It also bounds the length of a token, whose cost there is quadratic.
 */
final class YamlText extends Reader {
  private static final int MAX_VALUE_LENGTH = 65_536;

  /** For a value of many lines, or a block of units that is commented out. */
  private static final int MAX_BETWEEN_VALUES = 4 << 20;

  private final TextFile file;
  private int position;
  private int line = 1;
  private int lineStart;
  private int valueStart;
  private boolean inIndentation = true;

  YamlText(TextFile file) {
    this.file = file;
  }

  /** The line that has been read up to, which runs a little ahead of the parser. */
  int line() {
    return line;
  }

  /** The parser has finished a value, so one long line of short values is within the limit. */
  void valueEnded() {
    valueStart = position;
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    String text = file.text();
    int count = Math.min(length, text.length() - position);
    if (count == 0) {
      return -1;
    }
    for (int i = 0; i < count; i++) {
      buffer[offset + i] = translate(text.charAt(position++));
    }
    limit(position - Math.max(valueStart, lineStart), MAX_VALUE_LENGTH);
    limit(position - valueStart, MAX_BETWEEN_VALUES);
    return count;
  }

  private void limit(int length, int limit) {
    if (length > limit) {
      throw error(
          "a value or comment is longer than the limit of " + limit + " characters",
          "check its quotes, and that this is the right file");
    }
  }

  private char translate(char c) {
    if (c == '\n') {
      line++;
      lineStart = position;
      inIndentation = true;
    } else if (c != ' ' && c != '\t') {
      if (inIndentation && c != '#' && file.text().substring(lineStart, position).contains("\t")) {
        throw error("the line is indented with a tab, which YAML forbids", "indent with spaces");
      }
      inIndentation = false;
      if (Character.isISOControl(c) || c >= '\uFFFE') {
        throw error("the line has a control character", "remove it, and save the file as UTF-8");
      }
    }
    return c == '\t' ? ' ' : c;
  }

  private InputException error(String cause, String remedy) {
    return new InputException(file.name(), line, cause, remedy);
  }

  @Override
  public void close() {}
}
