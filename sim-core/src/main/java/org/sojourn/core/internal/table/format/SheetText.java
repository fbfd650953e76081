package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.TableLayout;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.Names;

/** One sheet of a workbook, with a line for each of its rows. Only this class uses the library. */
final class SheetText extends TabbedText {
  /** The search for the header expects its first rows to be equally wide. */
  private static final int PADDED_ROWS = 200;

  private final DataFile file;
  private final WorkbookParts.Extent extent;
  private final SheetNumbers numbers;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final List<String> notes = new ArrayList<>();
  private @Nullable ReadableWorkbook owned;
  private @Nullable Row ahead;
  private int line;
  private int filled;

  private SheetText(DataFile file, WorkbookParts parts, Sheet sheet, WorkbookParts.Extent extent)
      throws IOException {
    this.file = file;
    this.extent = extent;
    numbers =
        new SheetNumbers(
            parts.countsFrom1904(),
            file.decimalMark().equals(Optional.of(DataFile.DecimalMark.COMMA)));
    stream = sheet.openStream();
    rows = stream.iterator();
  }

  /**
   * Opens the sheet that is stated, or the only one that has a table, or the only one with the
   * columns.
   */
  static TableText open(
      DataFile file, FileSetting.Syntax syntax, WorkbookParts parts, List<String> columns)
      throws IOException {
    ReadableWorkbook workbook = null;
    try {
      workbook =
          new ReadableWorkbook(file.path().toFile(), new ReadingOptions(parts.hasStyles(), true));
      List<Sheet> sheets = workbook.getSheets().toList();
      Map<Sheet, WorkbookParts.Extent> found = new LinkedHashMap<>();
      for (Sheet sheet : candidates(file, sheets)) {
        found.put(sheet, parts.check(sheet.getId()));
      }
      found.values().removeIf(extent -> extent.width() == 0);
      Sheet sheet = choose(file, syntax, parts, found, columns);
      SheetText text = new SheetText(file, parts, sheet, Objects.requireNonNull(found.get(sheet)));
      if (sheets.size() > 1 && file.sheet().isEmpty()) {
        text.notes.add(
            "The sheet %s is read; for another, add %s."
                .formatted(Names.quoted(sheet.getName()), FileSetting.SHEET.spell(syntax, "NAME")));
      }
      TableText table = text.table(TableText.Origin.SHEET);
      text.owned = workbook;
      workbook = null;
      return table;
    } catch (IOException | RuntimeException e) {
      throw e instanceof InputException refusal ? refusal : WorkbookParts.damaged(file, e);
    } finally {
      if (workbook != null) {
        workbook.close();
      }
    }
  }

  private static List<Sheet> candidates(DataFile file, List<Sheet> sheets) {
    if (file.sheet().isEmpty()) {
      return sheets.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    String name = file.sheet().get();
    return List.of(
        sheets.stream()
            .filter(
                sheet -> CellParser.comparable(sheet.getName()).equals(CellParser.comparable(name)))
            .findFirst()
            .or(
                () ->
                    sheets.stream()
                        .filter(sheet -> name.strip().equals(String.valueOf(sheet.getIndex() + 1)))
                        .findFirst())
            .orElseThrow(
                () ->
                    new InputException(
                        "%s: there is no sheet %s; %s"
                            .formatted(
                                file,
                                Names.quoted(name),
                                Names.advice(
                                    name, sheets.stream().map(Sheet::getName).toList())))));
  }

  private static Sheet choose(
      DataFile file,
      FileSetting.Syntax syntax,
      WorkbookParts parts,
      Map<Sheet, WorkbookParts.Extent> found,
      List<String> columns)
      throws IOException {
    List<Sheet> suitable = new ArrayList<>();
    for (Map.Entry<Sheet, WorkbookParts.Extent> each : found.entrySet()) {
      try (SheetText trial = new SheetText(file, parts, each.getKey(), each.getValue())) {
        if (found.size() == 1
            || trial.table(TableText.Origin.SHEET).mentions(columns.stream().limit(1).toList())) {
          suitable.add(each.getKey());
        }
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          file
              + ": the "
              + (file.sheet().isPresent() ? "sheet" : "workbook")
              + " is empty; it needs a header and rows");
    }
    if (suitable.size() == 1) {
      return suitable.get(0);
    }
    List<String> names =
        (suitable.isEmpty() ? found.keySet() : suitable).stream().map(Sheet::getName).toList();
    throw new InputException(
        "%s: the workbook has several sheets; name one, as in %s: %s"
            .formatted(
                file, FileSetting.SHEET.spell(syntax, names.get(0)), Names.advice("", names)));
  }

  @Override
  @Nullable List<String> nextRow() {
    try {
      Row row = ahead != null || !rows.hasNext() ? ahead : rows.next();
      if (row == null) {
        return null;
      }
      if (row.getRowNum() > WorkbookParts.MAX_ROWS) {
        throw WorkbookParts.damaged(file, null);
      }
      ahead = row.getRowNum() > ++line ? row : null;
      return ahead == null ? cells(row) : List.of();
    } catch (RuntimeException e) {
      throw e instanceof InputException refusal ? refusal : WorkbookParts.damaged(file, e);
    }
  }

  private List<String> cells(Row row) {
    int width =
        filled < PADDED_ROWS ? extent.width() : Math.min(extent.width(), row.getCellCount());
    List<String> cells = new ArrayList<>(width);
    long length = 0;
    for (int i = 0; i < width; i++) {
      cells.add(row.hasCell(i) ? text(row.getCell(i)) : "");
      length += cells.get(i).length();
    }
    if (length > TableLayout.MAX_ROW_LENGTH) {
      throw new InputException(
          file + ":" + line + ": this row is over the limit of 1,048,576 characters; shorten it");
    }
    filled += length > 0 ? 1 : 0;
    return length > 0 ? cells : List.of();
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return numbers.text(
          number,
          Objects.requireNonNullElse(cell.getDataFormatId(), 0),
          Objects.requireNonNullElse(cell.getDataFormatString(), ""));
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (value == null && cell.getFormula() != null && extent.isUncalculated()) {
      return "a formula that was saved without its value";
    }
    return value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : value.toString();
  }

  @Override
  List<String> notes() {
    return notes;
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (owned != null) {
      owned.close();
    }
  }
}
