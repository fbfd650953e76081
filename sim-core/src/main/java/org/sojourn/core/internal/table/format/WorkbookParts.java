package org.sojourn.core.internal.table.format;

import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;

/**
 * Checks the parts of a workbook before the library reads them. It trusts what a file says: it
 * keeps every shared text, makes a row as wide as its last cell, and pads the texts up to any
 * index. It also misses the 1904 epoch where that is written as Excel writes it, so that is found
 * here.
 */
final class WorkbookParts {
  static final int MAX_ROWS = 1 << 20;

  private static final long MAX_SHEET_BYTES = 2048L << 20;
  private static final long MAX_TEXT_BYTES = 256 << 20;
  private static final long MAX_OTHER_BYTES = 16 << 20;
  private static final int MAX_COLUMNS = 16_384;
  private static final long MAX_CELLS = 100_000_000;

  /** Together these keep the shared texts within about 150 MB of memory. */
  private static final int MAX_TEXTS = 2_000_000;

  private static final int MAX_CHARACTERS = 32_000_000;

  /** The library keeps these formulas, and tries every array formula on every cell. */
  private static final int MAX_FORMULA_CHARACTERS = 8_000_000;

  private static final long MAX_ARRAY_TRIALS = 1_000_000_000;

  private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d{1,7}");

  /**
   * What a sheet holds.
   *
   * @param width the columns up to the last that has a value
   * @param isUncalculated whether some formula was saved without its value
   */
  record Extent(int width, boolean isUncalculated) {}

  private final DataFile file;
  private final Map<String, String> targets = new HashMap<>();
  private boolean hasStyles;
  private boolean countsFrom1904;
  private int texts;
  private long sheetBytes;

  WorkbookParts(DataFile file) throws IOException {
    this.file = file;
    try (ZipFile zip = new ZipFile(file.path().toFile())) {
      if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
        throw new InputException(
            file + ": this is an OpenDocument file, such as .ods; save it as .xlsx or as CSV");
      }
      if (zip.stream().map(entry -> entry.getName().toLowerCase(Locale.ROOT)).distinct().count()
          < zip.size()) {
        throw damaged(file, null);
      }
      readWorkbook(zip, readTypes(zip));
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw e instanceof InputException refusal ? refusal : damaged(file, e);
    }
  }

  boolean hasStyles() {
    return hasStyles;
  }

  boolean countsFrom1904() {
    return countsFrom1904;
  }

  /** Checks the shared texts and the styles, and returns the name of the main part. */
  private String readTypes(ZipFile zip) throws IOException {
    Map<String, String> parts = new HashMap<>();
    try (XmlPart xml = open(zip, "[Content_Types].xml", MAX_OTHER_BYTES)) {
      while (xml.next()) {
        xml.beginStretch();
        String kind =
            xml.attribute("ContentType")
                .replaceFirst(
                    ".*\\.(sheet(?=.*\\.main\\+)|sharedStrings(?=\\+)|styles(?=\\+)).*", "$1");
        if (xml.name().equals("Override")
            && kind.matches("sheet|sharedStrings|styles")
            && parts.put(kind, xml.attribute("PartName")) != null) {
          throw damaged(file, null);
        }
      }
    }
    String main = parts.getOrDefault("sheet", "/xl/workbook.xml");
    if (entry(zip, main).isEmpty()) {
      throw notAWorkbook();
    }
    String shared = parts.get("sharedStrings");
    if (shared != null && entry(zip, shared).isPresent()) {
      readTexts(zip, shared);
    }
    String styles = parts.get("styles");
    if (styles != null && entry(zip, styles).isPresent()) {
      hasStyles = true;
      try (XmlPart xml = open(zip, styles, MAX_OTHER_BYTES)) {
        while (xml.next()) {
          xml.beginStretch();
        }
      }
    }
    return main;
  }

  private void readTexts(ZipFile zip, String name) throws IOException {
    long characters = 0;
    try (XmlPart xml = open(zip, name, MAX_TEXT_BYTES)) {
      while (xml.next()) {
        if (xml.name().equals("si")) {
          xml.beginStretch();
          texts++;
        } else if (xml.name().equals("t")) {
          characters += xml.text().length();
        }
        if (texts > MAX_TEXTS || characters > MAX_CHARACTERS) {
          throw overLimit(file, "2 million different texts, of 32 million characters in all");
        }
      }
    }
  }

  private void readWorkbook(ZipFile zip, String main) throws IOException {
    try (XmlPart xml = open(zip, main, MAX_OTHER_BYTES)) {
      while (xml.next()) {
        xml.beginStretch();
        countsFrom1904 |=
            xml.name().equals("workbookPr") && xml.attribute("date1904").matches("1|true");
        if (xml.attribute("conformance").equals("strict")) {
          throw new InputException(
              file
                  + ": this workbook is in the Strict Open XML format; save it as an ordinary .xlsx or as CSV");
        }
      }
    }
    String folder = main.substring(0, main.lastIndexOf('/') + 1);
    try (XmlPart xml =
        open(zip, folder + "_rels/" + main.substring(folder.length()) + ".rels", MAX_OTHER_BYTES)) {
      while (xml.next()) {
        xml.beginStretch();
        String target = xml.attribute("Target");
        targets.put(xml.attribute("Id"), target.startsWith("/") ? target : folder + target);
      }
    }
  }

  /** Checks the sheet that has this relationship. */
  Extent check(String relationship) throws IOException {
    try (ZipFile zip = new ZipFile(file.path().toFile())) {
      String name = targets.getOrDefault(relationship, "");
      sheetBytes += entry(zip, name).orElseThrow(() -> damaged(file, null)).getSize();
      if (sheetBytes > MAX_SHEET_BYTES) {
        throw overLimit(file, "2 GB, unpacked");
      }
      try (XmlPart xml = open(zip, name, MAX_SHEET_BYTES)) {
        return new SheetCheck().of(xml);
      }
    }
  }

  private XmlPart open(ZipFile zip, String name, long mostBytes) throws IOException {
    return new XmlPart(file, zip, entry(zip, name).orElseThrow(this::notAWorkbook), mostBytes);
  }

  private static Optional<? extends ZipEntry> entry(ZipFile zip, String name) {
    String inside = name.startsWith("/") ? name.substring(1) : name;
    return zip.stream().filter(entry -> entry.getName().equalsIgnoreCase(inside)).findFirst();
  }

  private InputException notAWorkbook() {
    return new InputException(
        file
            + ": this is an archive or a document, but no .xlsx workbook; unpack it, or save the table as .xlsx or as CSV");
  }

  static InputException damaged(DataFile file, @Nullable Exception cause) {
    return new InputException(
        file + ": the workbook is damaged or cut short; save it again, as .xlsx or as CSV", cause);
  }

  static InputException overLimit(DataFile file, String limit) {
    return new InputException(
        file + ": the workbook is over the limit of " + limit + "; save the sheet as CSV");
  }

  /** One pass over a sheet. */
  private final class SheetCheck {
    private int rows;
    private int column;
    private int widest;
    private int width;
    private long arrays;
    private long formulaCharacters;
    private long formulas;
    private boolean inFormula;
    private String type = "";

    Extent of(XmlPart xml) {
      while (xml.next()) {
        switch (xml.name()) {
          case "row" -> {
            xml.beginStretch();
            rows++;
            column = 0;
          }
          case "c" -> cell(xml);
          case "f" -> formula(xml);
          case "v" -> value(xml.text());
          case "is" -> width = Math.max(width, column);
          // A sheet may list as many of these as it has rows.
          case "hyperlink", "mergeCell", "conditionalFormatting", "dataValidation" ->
              xml.beginStretch();
          default -> {}
        }
        long cells = (long) rows * widest;
        if (rows > MAX_ROWS || widest > MAX_COLUMNS || cells > MAX_CELLS) {
          throw overLimit(file, "1,048,576 rows, 16,384 columns and 100 million cells");
        }
        if (formulaCharacters > MAX_FORMULA_CHARACTERS || arrays * cells > MAX_ARRAY_TRIALS) {
          throw overLimit(file, "shared and array formulas that can be read");
        }
      }
      return new Extent(width, formulas > 0);
    }

    private void cell(XmlPart xml) {
      String place = xml.attribute("r");
      Matcher address = ADDRESS.matcher(place);
      if (!place.isEmpty() && !address.matches()) {
        throw damaged(file, null);
      }
      column =
          place.isEmpty()
              ? column + 1
              : address.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1);
      widest = Math.max(widest, column);
      type = xml.attribute("t");
      inFormula = false;
      if (type.equals("d")) {
        throw new InputException(
            file
                + ": cell "
                + place
                + " holds its date as ISO text of a kind that cannot be read; save the workbook again from a spreadsheet, or as CSV");
      }
    }

    private void formula(XmlPart xml) {
      arrays += xml.attribute("t").equals("array") ? 1 : 0;
      boolean isKept = !xml.attribute("ref").isEmpty();
      int length = xml.text().length();
      formulaCharacters += isKept ? length + 100 : 0; // With the objects around it.
      width = Math.max(width, column);
      inFormula = !type.equals("str");
      formulas += inFormula ? 1 : 0;
    }

    private void value(String text) {
      if (text.isEmpty()) {
        return;
      }
      boolean isNumber = type.isEmpty() || type.equals("n");
      if (type.equals("s")
          ? text.length() > 9 || Integer.parseInt(text) >= texts
          : isNumber && text.length() > 400) {
        throw damaged(file, null);
      }
      formulas -= inFormula ? 1 : 0;
      width = Math.max(width, column);
    }
  }
}
