package dev.volute.fleet;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A small file that people edit, decoded, with {@code \n} at the end of its lines.
 *
 * @param guessedCodePage whether it is not Unicode and names no encoding, and so was read as
 *     Windows-1252
 */
record TextFile(String name, String text, boolean guessedCodePage) {
  private static final int MEGABYTE = 1 << 20;
  private static final Pattern DECLARATION =
      Pattern.compile("#[^\\r\\n]{0,20}coding[:=] *([\\w.-]+)");

  static TextFile read(Path file, int maxMegabytes) {
    return decode(file.toString(), bytes(file, maxMegabytes));
  }

  private static byte[] bytes(Path file, int maxMegabytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file, 0, "this is a folder", "name a file");
    }
    int limit = maxMegabytes * MEGABYTE;
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the length read is checked as well.
      if (Files.size(file) <= limit) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
      throw new InputException(
          file,
          0,
          "the file is larger than the limit of " + maxMegabytes + " MB",
          "check that it is the right file, or split it");
    } catch (NoSuchFileException e) {
      throw new InputException(file, 0, "there is no such file", "check the path");
    } catch (AccessDeniedException e) {
      throw new InputException(file, 0, "the file may not be read", "check its permissions");
    } catch (IOException e) {
      throw new InputException(
          file, 0, "the file cannot be read (" + e.getMessage() + ")", "check the path");
    }
  }

  static TextFile decode(String name, byte[] bytes) {
    String text = new String(bytes, unicodeForm(bytes));
    boolean guessed = false;
    if (text.indexOf('\uFFFD') >= 0 && unicodeForm(bytes).equals(UTF_8)) {
      Matcher declaration = DECLARATION.matcher(text);
      guessed = !declaration.lookingAt();
      text = new String(bytes, charset(name, guessed ? "windows-1252" : declaration.group(1)));
    }
    if (text.indexOf('\0') >= 0) {
      throw new InputException(name, 0, "this is not a text file", "save it as plain text, UTF-8");
    }
    String lines = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    // Spaces that come with text pasted from a page, and the end mark of old Windows tools.
    String plain = lines.replace('\u00A0', ' ').replace("\u200B", "").replace("\u001A", "");
    return new TextFile(name, plain, guessed);
  }

  /** By the byte-order mark, or by where the first character has its zero bytes. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return bytes[1] == 0 ? Charset.forName("UTF-32BE") : UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return UTF_8;
  }

  private static Charset charset(String file, String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file, 1, "unknown encoding " + Spelling.quote(name), "name one such as windows-1252");
    }
  }
}
