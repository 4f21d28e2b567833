package dev.volute.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Keeps the fleet file and the files it names, so that a cluster can read them without a disk. */
final class FleetSources implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CURVE_MEGABYTES = 1;

  private final String fleetFileName;
  private final boolean guessedCodePage;
  private final byte[] fleetText;
  private final HashMap<String, byte[]> namedTexts = new HashMap<>();

  FleetSources(TextFile fleetFile) {
    fleetFileName = fleetFile.name();
    guessedCodePage = fleetFile.guessedCodePage();
    fleetText = deflate(fleetFile.text());
  }

  String fleetFileName() {
    return fleetFileName;
  }

  TextFile fleetFile() {
    return new TextFile(fleetFileName, inflate(fleetText), guessedCodePage);
  }

  /** A file that the fleet file names, relative to its own folder. */
  TextFile named(YamlNode place, String name) {
    Path path;
    try {
      path = Path.of(fleetFileName).resolveSibling(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw place.error(Spelling.quote(name) + " is not a file name here", "rename the file");
    }
    if (!namedTexts.containsKey(name) && !Files.isRegularFile(path)) {
      throw place.error(
          "there is no file " + Spelling.quote(name),
          "give its path from the fleet file's folder, or in full");
    }
    byte[] text =
        namedTexts.computeIfAbsent(
            name, unused -> deflate(TextFile.read(path, MAX_CURVE_MEGABYTES).text()));
    return new TextFile(path.toString(), inflate(text), false);
  }

  boolean sameAs(FleetSources other) {
    return fleetFileName.equals(other.fleetFileName)
        && Arrays.equals(fleetText, other.fleetText)
        && namedTexts.keySet().stream()
            .allMatch(name -> Arrays.equals(namedTexts.get(name), other.namedTexts.get(name)));
  }

  private static byte[] deflate(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static String inflate(byte[] bytes) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
