package dev.volute.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that ECMA-376 takes for an .xlsx file. */
final class Workbooks {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Workbooks() {}

  /** Each sheet is given as rows of cells between semicolons. A cell with a point is a number. */
  static Map<String, String> parts(boolean from1904, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder strings = new StringBuilder();
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    int stringCount = 0;
    for (int n = 1; n <= sheets.length; n++) {
      StringBuilder rows = new StringBuilder();
      int line = 0;
      for (String row : sheets[n - 1].split("\n")) {
        rows.append("<row r='" + ++line + "'>");
        char column = 'A';
        for (String cell : row.split(";")) {
          String start = "<c r='" + column++ + line + "'";
          if (cell.matches("-?\\d+\\.[\\dE-]+")) {
            rows.append(start + "><v>" + cell + "</v></c>");
          } else if (cell.startsWith("#")) {
            rows.append(start + " t='e'><f>1/0</f><v>" + cell + "</v></c>");
          } else if (!cell.isEmpty()) {
            rows.append(start + " t='s'><v>" + stringCount++ + "</v></c>");
            strings.append("<si><t>" + cell + "</t></si>");
          }
        }
        rows.append("</row>");
      }
      parts.put(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>".formatted(MAIN, rows));
      listed.append("<sheet name='S%d' sheetId='%<d' r:id='r%<d'/>".formatted(n));
      links.append(
          "<Relationship Id='r%d' Target='worksheets/sheet%<d.xml' Type='%s/worksheet'/>"
              .formatted(n, LINKS));
    }
    parts.put("xl/sharedStrings.xml", "<sst xmlns='%s'>%s</sst>".formatted(MAIN, strings));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><workbookPr date1904='%d'/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, LINKS, from1904 ? 1 : 0, listed));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='%<ssharedStrings+xml'/></Types>"
            .formatted(TYPE));
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
