package org.sojourn.core.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.CellOrder;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.Condition;
import org.sojourn.core.internal.table.cell.DigitTimes;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InstantText;
import org.sojourn.core.internal.table.format.TableFiles;
import org.sojourn.core.internal.table.row.PickedRows;
import org.sojourn.core.internal.table.row.RowReader;
import org.sojourn.core.internal.table.row.RowSample;
import org.sojourn.core.internal.table.row.Rows;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.TextFile;

/**
 * What each column of a file seems to hold, judged by its first rows.
 *
 * @param rows how many rows were looked at
 */
public record ColumnSurvey(int rows, List<Column> columns, List<String> notes) {
  private static final int ROWS = 5000;

  /**
   * One column.
   *
   * @param name its name, or its position where it has none of its own
   * @param cells those of the rows looked at that are not missing
   * @param pattern the time format that its plain numbers seem to follow
   */
  public record Column(String name, CellKind kind, List<String> cells, Optional<String> pattern) {
    /** Whether a word of its name, in lower case, matches a regular expression. */
    public boolean isNamed(String word) {
      return ColumnWords.has(name, word);
    }

    /** Whether it holds dates with no time of day. */
    public boolean holdsDates() {
      return kind == CellKind.DATE
          || (kind == CellKind.DOTTED && ColumnWords.namesDate(name))
          || pattern.filter(text -> !text.contains("H")).isPresent();
    }

    /** Whether it holds plain numbers that seldom fall and are not merely the rows' own numbers. */
    public boolean rises() {
      if (kind != CellKind.NUMBER) {
        return false;
      }
      double[] values =
          cells.stream()
              .map(cell -> cell.replace(',', '.'))
              .filter(cell -> cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"))
              .mapToDouble(Double::parseDouble)
              .toArray();
      double[] steps =
          IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
      return DoubleStream.of(steps).filter(step -> step < 0).count() <= steps.length / 10
          && DoubleStream.of(steps).filter(step -> step > 0).count() > steps.length / 4
          && DoubleStream.of(steps).anyMatch(step -> step != 1);
    }

    /** Returns its different values, up to a number. */
    public List<String> distinct(int most) {
      return cells.stream().distinct().limit(most).toList();
    }
  }

  /** Looks at the rows of a file that meet its conditions. */
  public static ColumnSurvey of(DataFile file, FileSetting.Syntax syntax) {
    try (TableText text = TableFiles.open(file, syntax, List.of())) {
      RowReader table = RowReader.of(file, syntax, text, List.of());
      List<Condition> conditions = Condition.on(file);
      Rows rows =
          PickedRows.of(
              file,
              table,
              conditions,
              new CellParser(file, syntax),
              index -> CellOrder.Use.UNKNOWN);
      RowSample sample = RowSample.of(rows, ROWS);
      if (sample.size() == 0) {
        throw new InputException(file + ": " + rows.emptiness());
      }
      List<Column> columns =
          IntStream.range(0, sample.names().size())
              .mapToObj(i -> column(sample.handle(i), sample.columns().get(i)))
              .toList();
      return new ColumnSurvey(sample.size(), columns, text.notes());
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    } catch (UncheckedIOException e) {
      throw TextFile.unreadable(file.path(), new IOException(e.getMessage(), e));
    }
  }

  private static Column column(String name, List<String> all) {
    List<String> cells = all.stream().filter(cell -> !CellParser.isMissing(cell)).toList();
    CellKind kind = CellKind.of(cells);
    InstantText.Part part =
        ColumnWords.namesDate(name) && cells.stream().allMatch(cell -> cell.length() <= 8)
            ? InstantText.Part.DATE
            : InstantText.Part.FIRST;
    return new Column(
        name,
        kind,
        cells,
        kind == CellKind.NUMBER
            ? DigitTimes.patterns(cells, part).stream().findFirst()
            : Optional.empty());
  }
}
