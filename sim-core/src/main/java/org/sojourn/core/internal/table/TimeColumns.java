package org.sojourn.core.internal.table;

import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InstantColumn;
import org.sojourn.core.internal.table.cell.TimePattern;
import org.sojourn.core.internal.text.ReadingWarnings;

/** Columns of a file as times, in the file's order. Only the numbers are held in memory. */
public final class TimeColumns {
  private final TableScan scan;
  private final String reading;

  private TimeColumns(TableScan scan) {
    this.scan = scan;
    reading = ReadingLine.of(scan);
  }

  /** Reads at least one row, or throws {@link InputException} with the line and the cause. */
  public static TimeColumns read(
      DataFile file, FileSetting.Syntax syntax, List<ColumnRequest> columns) {
    boolean mayFoldDays =
        file.timeFormat().filter(text -> !TimePattern.of(text).hasDate()).isPresent();
    TableScan scan = new TableScan(file, syntax, columns, mayFoldDays);
    Set<String> findings = new LinkedHashSet<>();
    // Each correction states something that was open, so there are at most four.
    for (Optional<Correction> next = scan.run(); next.isPresent(); next = scan.run()) {
      Correction correction = next.get();
      if (!Files.isRegularFile(file.path())) {
        throw new InputException(
            file
                + ": the first rows are ambiguous, and a pipe cannot be read again; add "
                + correction.settings());
      }
      correction.note().ifPresent(findings::add);
      scan = new TableScan(correction.file(), syntax, correction.requests(), mayFoldDays);
    }
    findings.removeAll(scan.notes);
    scan.notes.addAll(findings);
    if (syntax == FileSetting.Syntax.ARGUMENTS || syntax == FileSetting.Syntax.LAW_METHODS) {
      scan.doubts.forEach(ReadingWarnings::warn); // A law shows no notes.
    }
    return new TimeColumns(scan);
  }

  /** Returns a column's values, which the caller may change. Instants share an arbitrary origin. */
  public double[] values(int column) {
    return scan.columns.get(column).values;
  }

  /** Returns the texts of a column of labels, whose values are indices into this list. */
  public List<String> labels(int column) {
    return scan.columns.get(column).labels.texts();
  }

  /** Returns where each row ends, if the cells are intervals such as 11.50 - 11.55. */
  public Optional<double[]> intervalEnds(int column) {
    return Optional.ofNullable(scan.columns.get(column).ends);
  }

  /** Returns the first cells of a column, as they are written. */
  List<String> firstCells(int column) {
    return scan.columns.get(column).sample;
  }

  /** Returns the file and line of a row. */
  public String place(int row) {
    return scan.file + ":" + scan.lines[row];
  }

  /** Returns the unit of the values, unless they are plain numbers in an unstated one. */
  public Optional<ChronoUnit> unit() {
    return scan.unit();
  }

  /** Whether the instants are times of day, with no date. */
  public boolean hasTimesOfDay() {
    return scan.axis.hasTimesOfDay();
  }

  /** Whether the instants have dates. */
  public boolean hasDates() {
    return scan.axis.hasDates();
  }

  /** Whether the first column of instants has dates with no time of day. */
  public boolean hasDatesOnly() {
    InstantColumn first = scan.first == null ? null : scan.first.instants;
    return hasDates() && first != null && !first.sawClock();
  }

  /**
   * Returns the time on the clock, as the file writes it, of the instant whose value is 0. Times of
   * day with no date fall on 1970-01-01. Plain numbers have no clock.
   */
  public Optional<LocalDateTime> clockAtZero() {
    return scan.axis.clockAtZero();
  }

  /**
   * Returns what to add to a value, from each key on, for it to follow the clock as the file writes
   * it. That is nothing unless the offset changes, as it does for daylight saving.
   */
  public NavigableMap<Double, Double> clockChanges() {
    return scan.axis.clockChanges();
  }

  /** Returns the number, as the file writes it, of the instant whose value is 0; 0 for a clock. */
  public double numberAtZero() {
    return scan.axis.numberAtZero();
  }

  /** Says in one line how each column was read, and what the log spans. */
  public String reading() {
    return reading;
  }

  /** Returns what the user should know about how the file was read. */
  public List<String> notes() {
    return List.copyOf(scan.notes);
  }
}
