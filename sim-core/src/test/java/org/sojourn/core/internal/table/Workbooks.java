package org.sojourn.core.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.sojourn.core.DataFile;

/** Writes workbooks from the XML of ECMA-376, with none of the code that reads them. */
final class Workbooks {
  /** The styles, by their index. */
  static final int DATE = 1;

  static final int DATE_AND_TIME = 2;
  static final int TIME = 3;
  static final int ELAPSED = 4;
  static final int WITH_WORDS = 5;

  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final String epoch;

  Workbooks(boolean from1904) {
    epoch = from1904 ? "<workbookPr date1904='1'/>" : "";
  }

  static String number(Object value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  String text(String text) {
    texts.add("<si><t>" + text + "</t></si>");
    return "<c t='s'><v>" + (texts.size() - 1) + "</v></c>";
  }

  Workbooks sheet(String name, String... rows) {
    sheets.put(name, "<worksheet><sheetData>" + String.join("", rows) + "</sheetData></worksheet>");
    return this;
  }

  DataFile write(Path folder) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    sheets.forEach(
        (name, xml) -> {
          int id = parts.size();
          list.append("<sheet name='%s' r:id='r%s'/>".formatted(name, id));
          links.append("<Relationship Id='r%s' Target='s%s.xml'/>".formatted(id, id));
          parts.put("xl/s" + id + ".xml", xml);
        });
    String override = "<Override PartName='/xl/%s.xml' ContentType='" + TYPE + "%s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + override.formatted("workbook", "sheet.main")
            + override.formatted("texts", "sharedStrings")
            + override.formatted("styles", "styles")
            + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + epoch
            + "<sheets>"
            + list
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/texts.xml", "<sst>" + String.join("", texts) + "</sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]dd\\.mm\\.yyyy\\ hh:mm;@'/>
        <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='21'/>
        <xf numFmtId='46'/><xf numFmtId='165'/></cellXfs></styleSheet>
        """);
    return zip(folder, parts);
  }

  static DataFile zip(Path folder, Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return DataFile.of(Files.write(folder.resolve("book"), bytes.toByteArray()));
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream packed = new GZIPOutputStream(bytes)) {
      packed.write(content);
    }
    return bytes.toByteArray();
  }
}
