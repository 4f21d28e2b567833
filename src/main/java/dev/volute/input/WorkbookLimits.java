package dev.volute.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a workbook once and keeps nothing, to learn that the XML parser can be given it. */
final class WorkbookLimits {
  private static final byte[] ROW = "row".getBytes(StandardCharsets.US_ASCII);

  private final long packedBytes;
  private final byte[] buffer = new byte[1 << 16];
  private long unpackedBytes;

  private WorkbookLimits(long packedBytes) {
    this.packedBytes = packedBytes;
  }

  static void check(Path file) throws IOException {
    WorkbookLimits limits = new WorkbookLimits(Files.size(file));
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new DamagedFileException("it is a zip archive but no .xlsx workbook");
      }
      if (zip.size() > Limits.WORKBOOK_PARTS) {
        throw new DamagedFileException("it has more than " + Limits.WORKBOOK_PARTS + " parts");
      }
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream part = zip.getInputStream(entry)) {
          limits.checkPart(entry.getName(), part);
        }
      }
    }
  }

  /** What is held at once is one row of a sheet, but the whole of the shared strings or styles. */
  private void checkPart(String name, InputStream part) throws IOException {
    boolean sheet = name.matches("xl/worksheets/[^/]*");
    boolean parsed = name.matches("(?i).*(sharedStrings|styles|workbook|\\]).*\\.xml|.*\\.rels");
    int limit = sheet ? Limits.LINE_BYTES : Limits.WORKBOOK_PART_BYTES;
    long held = 0;
    int matched = 0;
    for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
      unpackedBytes += count;
      Gunzip.checkExpansion(packedBytes, unpackedBytes);
      held += count;
      for (int i = 0; sheet && i < count; i++) {
        if (matched == ROW.length && buffer[i] == '>') {
          held = count - i;
        }
        matched = matched < ROW.length && buffer[i] == ROW[matched] ? matched + 1 : 0;
      }
      if ((sheet || parsed) && held > limit) {
        throw new DamagedFileException(
            (sheet ? "a row of " : "")
                + Texts.excerpt(name)
                + " unpacks to more than "
                + Limits.mebibytes(limit));
      }
    }
  }
}
