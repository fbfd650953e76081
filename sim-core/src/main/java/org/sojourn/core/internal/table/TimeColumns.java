package org.sojourn.core.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.DataFile;
import org.sojourn.core.DataFile.DecimalMark;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InferredFormat;
import org.sojourn.core.internal.table.cell.Labels;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.table.row.RowCounter;
import org.sojourn.core.internal.table.row.RowReader;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.DecodingReader;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.ReadingWarnings;
import org.sojourn.core.internal.text.TextFile;

/** Columns of a file as times, in the file's order. Only the numbers are held in memory. */
public final class TimeColumns {
  private static final long MAX_BYTES = 64L << 30;

  private final DataFile file;
  private final FileSetting.Syntax syntax;
  private final List<ColumnRequest> columns;
  private final CellParser cells;
  private final List<double[]> values = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final RowCounter incomplete = new RowCounter("Rows left out for a missing value");
  private final boolean[] hasPlainNumbers;
  private final List<Labels> labels;
  private final Map<Integer, DoubleStream.Builder> ending = new HashMap<>();
  private final Map<Integer, double[]> ends = new HashMap<>();
  private final List<String> firstCells = new ArrayList<>();
  private int[] lines = {};

  private TimeColumns(DataFile file, FileSetting.Syntax syntax, List<ColumnRequest> columns) {
    this.file = file;
    this.syntax = syntax;
    this.columns = columns;
    cells = new CellParser(file, syntax);
    labels = columns.stream().map(column -> new Labels()).toList();
    hasPlainNumbers = new boolean[columns.size()];
  }

  /** Reads at least one row, or throws {@link InputException} with the line and the cause. */
  public static TimeColumns read(
      DataFile file, FileSetting.Syntax syntax, List<ColumnRequest> columns) {
    TimeColumns first = new TimeColumns(file, syntax, columns);
    first.load();
    DataFile settled = file;
    settled = first.cells.decimalMark.overturned().map(settled::withDecimalMark).orElse(settled);
    settled = first.cells.dateOrder.overturned().map(settled::withDateOrder).orElse(settled);
    if (settled.equals(file)) {
      return first;
    }
    // Early cells were read on a guess that a later one overturned.
    if (!Files.isRegularFile(file.path())) {
      List<String> flags = new ArrayList<>();
      for (FileSetting setting : List.of(FileSetting.DECIMAL_MARK, FileSetting.DATE_ORDER)) {
        setting.valuesIn(settled).forEach(value -> flags.add(setting.spell(syntax, value)));
      }
      throw new InputException(
          file
              + ": the first rows are ambiguous, and a pipe cannot be read again; add "
              + String.join(" ", flags));
    }
    first.values.clear();
    TimeColumns second = new TimeColumns(settled, syntax, columns);
    second.load();
    first
        .cells
        .dateOrder
        .finding()
        .filter(n -> !second.notes.contains(n))
        .ifPresent(second.notes::add);
    return second;
  }

  /** Returns a column's values, which the caller may change. Instants share an arbitrary origin. */
  public double[] values(int column) {
    return values.get(column);
  }

  /** Returns the file and line of a row. */
  public String place(int row) {
    return file + ":" + lines[row];
  }

  /** Returns the unit of the values, unless they are plain numbers in an unstated one. */
  public Optional<ChronoUnit> unit() {
    return file.timeUnit().or(() -> Optional.of(ChronoUnit.SECONDS).filter(s -> cells.sawUnit()));
  }

  /** Whether the instants are times of day, with no date. */
  public boolean hasTimesOfDay() {
    return cells.hasTimesOfDay();
  }

  /** Whether the instants have dates. */
  public boolean hasDates() {
    return cells.hasDates();
  }

  /** Whether the instants are dates with no time of day. */
  public boolean hasDatesOnly() {
    return cells.hasDatesOnly();
  }

  /**
   * Returns the time on the clock, as the file writes it, of the instant whose value is 0. Times of
   * day with no date fall on 1970-01-01. Plain numbers have no clock.
   */
  public Optional<LocalDateTime> clockAtZero() {
    return cells.clockAtZero();
  }

  /** Returns the number, as the file writes it, of the instant whose value is 0; 0 for a clock. */
  public double numberAtZero() {
    return cells.numberAtZero();
  }

  /** Returns the texts of a column of labels, whose values are indices into this list. */
  public List<String> labels(int column) {
    return labels.get(column).texts();
  }

  /** Returns where each row ends, if the cells are intervals such as 11.50 - 11.55. */
  public Optional<double[]> intervalEnds(int column) {
    return Optional.ofNullable(ends.get(column));
  }

  /** Says in one line how each column was read, and what the log spans. */
  public String reading() {
    StringJoiner text = new StringJoiner("; ", "Read ", ".");
    for (int i = 0; i < columns.size(); i++) {
      ColumnRequest column = columns.get(i);
      text.add(
          "%s as %s, first %s"
              .formatted(
                  Names.quoted(column.name()),
                  column.content().name().toLowerCase(Locale.ROOT),
                  Names.quoted(firstCells.get(i))));
    }
    return text.toString();
  }

  /** Returns what the user should know about how the file was read. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private void load() {
    try (DecodingReader text = TextFile.open(file.path(), file.encoding().orElse(null))) {
      if (Files.size(file.path()) > MAX_BYTES) {
        throw new InputException(file + ": the file is over the limit of 64 GB; split it");
      }
      RowReader rows =
          new RowReader(file, syntax, text, columns.stream().map(ColumnRequest::name).toList());
      collect(rows);
      if (lines.length == 0) {
        throw new InputException(file + ": " + rows.emptiness());
      }
      rows.refuseTotal(lines[lines.length - 1]);
      refuseAmbiguity(rows.separator());
      refuseMidnight();
      text.assumption().ifPresent(this::noteEncoding);
      notes.addAll(rows.notes());
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    } catch (UncheckedIOException e) {
      throw TextFile.unreadable(file.path(), new IOException(e.getMessage(), e));
    }
    incomplete.note().ifPresent(notes::add);
    cells.dateOrder.finding().ifPresent(notes::add);
    noteUnits();
  }

  private void noteEncoding(String assumed) {
    String note =
        assumed
            + "; if it is in another encoding, name that, as in "
            + FileSetting.ENCODING.spell(syntax, "windows-1251");
    if (syntax == FileSetting.Syntax.ARGUMENTS || syntax == FileSetting.Syntax.LAW_METHODS) {
      ReadingWarnings.warn(note); // A law shows no notes.
    }
    notes.add(note);
  }

  private void noteUnits() {
    if (file.timeUnit().isEmpty()
        && cells.hasNumberedInstants()
        && looksLikeDayNumbers(values(0))) {
      notes.add(
          "The numbers in %s may be a spreadsheet's day numbers. If so, add %s, and give the unit of any other plain numbers."
              .formatted(
                  Names.quoted(columns.get(0).name()), FileSetting.TIME_UNIT.spell(syntax, "d")));
    }
    for (int i = 0; i < columns.size(); i++) {
      if (hasPlainNumbers[i]
          && cells.sawUnit()
          && file.timeUnit().isEmpty()
          && columns.get(i).unit() == null) {
        notes.add(
            "The plain numbers in %s are taken as seconds; if they are not, add a unit, as in %s."
                .formatted(
                    Names.quoted(columns.get(i).name()),
                    i > 0
                        ? Caller.choose("--service-unit ms", "Log.withServiceUnit(MILLIS)")
                        : FileSetting.TIME_UNIT.spell(syntax, "min")));
      }
    }
  }

  /** Spreadsheets count days from 1900, so this range runs from 2000 to 2050. */
  private static boolean looksLikeDayNumbers(double[] times) {
    return DoubleStream.of(times).allMatch(time -> time > 36_526 && time < 54_789)
        && DoubleStream.of(times).anyMatch(time -> time != Math.rint(time));
  }

  private void collect(RowReader rows) {
    List<DoubleStream.Builder> read = columns.stream().map(c -> DoubleStream.builder()).toList();
    IntStream.Builder lineNumbers = IntStream.builder();
    while (rows.next()) {
      if (isComplete(rows)) {
        for (int i = 0; i < columns.size(); i++) {
          read.get(i).add(value(rows, i));
          if (firstCells.size() == i) {
            firstCells.add(rows.cell(i));
          }
        }
        lineNumbers.add((int) rows.line());
      }
    }
    read.forEach(column -> values.add(column.build().toArray()));
    lines = lineNumbers.build().toArray();
    ending.forEach((column, times) -> ends.put(column, times.build().toArray()));
    if (ends.values().stream().anyMatch(times -> times.length != lines.length)) {
      throw new InputException(
          file + ": only some of the times are intervals; write them all alike");
    }
  }

  private boolean isComplete(RowReader rows) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).isOptional() || !isMissing(rows, i)) {
        continue;
      }
      if (!file.skipsIncompleteRows()) {
        String cell = rows.cell(i).isEmpty() ? "" : " (" + Names.quoted(rows.cell(i)) + ")";
        String mend = "leave such rows out with " + FileSetting.INCOMPLETE.spell(syntax, "skip");
        throw fault(
            rows,
            i,
            new InputException("the value is missing" + cell + "; fill it in, or " + mend));
      }
      incomplete.add(rows.line());
      return false;
    }
    return true;
  }

  private boolean isMissing(RowReader rows, int index) {
    return columns.get(index).content() == ColumnRequest.Content.LABELS
        ? rows.cell(index).isEmpty()
        : CellParser.isMissing(rows.cell(index));
  }

  private double value(RowReader rows, int index) {
    ColumnRequest column = columns.get(index);
    String cell = rows.cell(index);
    if (column.isOptional() && isMissing(rows, index)) {
      return Double.NaN;
    }
    try {
      if (column.content() == ColumnRequest.Content.LABELS) {
        return labels.get(index).code(cell);
      }
      if (column.content() == ColumnRequest.Content.COUNTS) {
        return cells.count(cell, rows.line());
      }
      List<String> interval =
          column.holdsInstants() && cell.length() < 16 ? CellParser.interval(cell) : List.of();
      if (!interval.isEmpty()) {
        double start = cells.instant(interval.get(0), rows.line());
        double end = cells.instant(interval.get(1), rows.line());
        double day = TimeUnits.convert(1, ChronoUnit.DAYS, unit().orElseThrow());
        ending
            .computeIfAbsent(index, i -> DoubleStream.builder())
            .add(end > start ? end : end + day);
        return start;
      }
      double plain =
          column.holdsInstants()
              ? Double.NaN
              : cells.plainDuration(cell, rows.line(), column.unit());
      if (!Double.isNaN(plain)) {
        hasPlainNumbers[index] = true;
        return plain;
      }
      if (!column.holdsInstants()) {
        return cells.spelledDuration(cell, rows.line());
      }
      double instant = cells.instant(cell, rows.line());
      hasPlainNumbers[index] = cells.hasNumberedInstants();
      return instant;
    } catch (InputException e) {
      throw fault(rows, index, e);
    }
  }

  private InputException fault(RowReader rows, int column, InputException cause) {
    return cause.at(rows.place() + ": column " + Names.quoted(columns.get(column).name()));
  }

  private void refuseAmbiguity(char separator) {
    // Semicolons separate cells where the comma is taken by the numbers.
    DecimalMark custom = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    refuse(
        cells.decimalMark.unsettled(custom),
        "a fraction or thousands",
        FileSetting.DECIMAL_MARK,
        "point",
        "comma");
    refuse(
        cells.dateOrder.unsettled(null),
        "day first or month first",
        FileSetting.DATE_ORDER,
        "dmy",
        "mdy");
  }

  private void refuse(
      Optional<InferredFormat.Witness> doubt,
      String readings,
      FileSetting setting,
      String one,
      String other) {
    if (doubt.isPresent()) {
      throw new InputException(
          "%s:%s: %s is ambiguous: it may be %s, and no other row tells; add %s or %s"
              .formatted(
                  file,
                  doubt.get().line(),
                  Names.quoted(doubt.get().text()),
                  readings,
                  setting.spell(syntax, one),
                  setting.spell(syntax, other)));
    }
  }

  /** With no dates, a long step back is more likely the next day than a row out of order. */
  private void refuseMidnight() {
    if (!cells.hasTimesOfDay() || !columns.get(0).holdsInstants()) {
      return;
    }
    double halfDay = TimeUnits.convert(12, ChronoUnit.HOURS, unit().orElseThrow());
    double[] times = values(0);
    for (int row = 1; row < times.length; row++) {
      if (times[row] < times[row - 1] - halfDay) {
        throw new InputException(
            place(row)
                + ": the time goes back by over 12 hours; if the log passes midnight, add the dates, and if not, sort it");
      }
    }
  }
}
