package dev.volute.fleet;

import java.io.Reader;

/**
 * Feeds text to SnakeYAML. It turns the tabs that YAML allows between values, and SnakeYAML does
 * not, into spaces. It also bounds the length of a token, whose cost there is quadratic.
 */
final class YamlText extends Reader {
  static final int MAX_VALUE_LENGTH = 65_536;

  private final TextFile file;
  private int position;
  private int line = 1;
  private int lineStart;
  private int tokenStart;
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
    tokenStart = position;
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
    if (position - tokenStart > MAX_VALUE_LENGTH) {
      throw error(
          "a value or comment is longer than the limit of " + MAX_VALUE_LENGTH + " characters",
          "check that this is the right file");
    }
    return count;
  }

  private char translate(char c) {
    if (c == '\n') {
      line++;
      lineStart = position;
      tokenStart = position;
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
