package org.sojourn.core;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.table.cell.Condition;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.TimePattern;
import org.sojourn.core.internal.table.cell.TimeUnits;

/**
 * A table in a file, and how to read it: separated text, which may be packed with gzip, a web
 * server's access log, or an .xlsx workbook. Workbooks need {@code org.dhatim:fastexcel-reader} on
 * the class path. Instances are immutable.
 *
 * <p>The encoding, separator, header row, decimal mark and date order are detected. A setting is
 * needed only where the file is ambiguous, and reading it then throws an {@link InputException}
 * that says which.
 */
public final class DataFile {
  /** The order of the parts of a date such as 03/04/24. */
  public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
  }

  /** What stands between the whole part of a number and its fraction. */
  public enum DecimalMark {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
  }

  /** How to read a duration with one colon, such as 12:30. */
  public enum ShortDuration {
    /** Twelve and a half hours. */
    HOURS_MINUTES,
    /** Twelve and a half minutes. */
    MINUTES_SECONDS
  }

  private final Path path;
  private @Nullable Charset encoding;
  private @Nullable DateOrder dateOrder;
  private @Nullable DecimalMark decimalMark;
  private @Nullable ShortDuration shortDuration;
  private @Nullable ChronoUnit timeUnit;
  private @Nullable String timeFormat;
  private @Nullable Character separator;
  private @Nullable String sheet;
  private @Nullable String caseColumn;
  private @Nullable String eventColumn;
  private @Nullable String eventTimeColumn;
  private Map<String, String> conditions = Map.of();
  private List<String> comparisons = List.of();
  private boolean skipsIncompleteRows;

  private DataFile(Path path) {
    this.path = path;
  }

  /** Returns the file with everything left to detection. Nothing is read yet. */
  public static DataFile of(Path path) {
    return new DataFile(path);
  }

  /** Returns this file in an encoding other than Unicode or Windows-1252. */
  public DataFile withEncoding(Charset charset) {
    DataFile copy = copy();
    copy.encoding = charset;
    return copy;
  }

  /** Returns this file with the order of its dates stated. */
  public DataFile withDateOrder(DateOrder order) {
    DataFile copy = copy();
    copy.dateOrder = order;
    return copy;
  }

  /** Returns this file with its decimal mark stated. */
  public DataFile withDecimalMark(DecimalMark mark) {
    DataFile copy = copy();
    copy.decimalMark = mark;
    return copy;
  }

  /** Returns this file with the meaning of durations such as 12:30 stated. */
  public DataFile withShortDuration(ShortDuration meaning) {
    DataFile copy = copy();
    copy.shortDuration = meaning;
    return copy;
  }

  /**
   * Returns this file measured in a unit from nanoseconds to weeks, rather than in seconds.
   * Timestamps and h:mm:ss are converted to the unit; plain numbers are taken to be in it already.
   */
  public DataFile withTimeUnit(ChronoUnit unit) {
    DataFile copy = copy();
    copy.timeUnit = TimeUnits.checked(unit);
    return copy;
  }

  /**
   * Returns this file with its instants in a {@link java.time.format.DateTimeFormatter} pattern,
   * such as {@code yyMMdd H:mm:ss}. A column of only dates or only times follows its part of the
   * pattern. Two-digit years run from 1969 to 2068.
   */
  public DataFile withTimeFormat(String pattern) {
    DataFile copy = copy();
    copy.timeFormat = TimePattern.of(pattern).toString();
    return copy;
  }

  /**
   * Returns this file with its cells separated by a comma, a semicolon, a tab, {@code |} or spaces.
   * With a line feed, each line is one cell.
   */
  public DataFile withSeparator(char character) {
    DataFile copy = copy();
    copy.separator = FileSetting.checkedSeparator(character);
    return copy;
  }

  /** Returns one sheet of this workbook, by its name or its position from 1. */
  public DataFile withSheet(String name) {
    DataFile copy = copy();
    copy.sheet = name;
    return copy;
  }

  /**
   * Returns this log of events with the column that says whose event a row is. The rows of a case
   * are read as one, in which each event's name is a column that holds its time.
   */
  public DataFile withCaseColumn(String column) {
    DataFile copy = copy();
    copy.caseColumn = column;
    return copy;
  }

  /**
   * Returns this log of events with the column that names each event, such as start or complete.
   */
  public DataFile withEventColumn(String column) {
    DataFile copy = copy();
    copy.eventColumn = column;
    return copy;
  }

  /** Returns this log of events with the column that holds the time of each event. */
  public DataFile withEventTimeColumn(String column) {
    DataFile copy = copy();
    copy.eventTimeColumn = column;
    return copy;
  }

  /** Returns only the rows that hold this value in this column, in any letter case. */
  public DataFile where(String column, String value) {
    Map<String, String> all = new LinkedHashMap<>(conditions);
    if (all.put(column, value) != null) {
      throw new InputException("there are two conditions on the column '" + column + "'; keep one");
    }
    DataFile copy = copy();
    copy.conditions = Collections.unmodifiableMap(all);
    return copy;
  }

  /**
   * Returns only the rows that meet a condition such as {@code outcome!=HANG} or {@code
   * date>=2024-03-04}. Equality and {@code !=} compare text, in any letter case. The other four
   * compare numbers, lengths of time, instants or text, as the value is spelled, and no missing
   * cell meets them.
   */
  public DataFile where(String condition) {
    Condition parsed = Condition.parse(condition);
    if (parsed.operator() == Condition.Operator.EQUAL) {
      return where(parsed.column(), parsed.value());
    }
    DataFile copy = copy();
    copy.comparisons = Stream.concat(comparisons.stream(), Stream.of(condition)).toList();
    return copy;
  }

  /** Returns this file with rows that lack a needed value left out and counted, not refused. */
  public DataFile skippingIncompleteRows() {
    DataFile copy = copy();
    copy.skipsIncompleteRows = true;
    return copy;
  }

  /** Returns the file's path. */
  public Path path() {
    return path;
  }

  /** Returns the encoding, if it was stated. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the order of dates, if it was stated. */
  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(dateOrder);
  }

  /** Returns the decimal mark, if it was stated. */
  public Optional<DecimalMark> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** Returns the meaning of durations such as 12:30, if it was stated. */
  public Optional<ShortDuration> shortDuration() {
    return Optional.ofNullable(shortDuration);
  }

  /** Returns the unit of time, if it was stated. */
  public Optional<ChronoUnit> timeUnit() {
    return Optional.ofNullable(timeUnit);
  }

  /** Returns the pattern of the instants, if it was stated. */
  public Optional<String> timeFormat() {
    return Optional.ofNullable(timeFormat);
  }

  /** Returns the separator, if it was stated. */
  public Optional<Character> separator() {
    return Optional.ofNullable(separator);
  }

  /** Returns the sheet, if it was stated. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  /** Returns the column of cases, if it was stated. */
  public Optional<String> caseColumn() {
    return Optional.ofNullable(caseColumn);
  }

  /** Returns the column of events, if it was stated. */
  public Optional<String> eventColumn() {
    return Optional.ofNullable(eventColumn);
  }

  /** Returns the column of the events' times, if it was stated. */
  public Optional<String> eventTimeColumn() {
    return Optional.ofNullable(eventTimeColumn);
  }

  /** Returns the conditions other than equality, as they were written. */
  public List<String> comparisons() {
    return comparisons;
  }

  /** Returns the value that a row must hold to be read, by column. */
  public Map<String, String> conditions() {
    return conditions;
  }

  /** Whether rows that lack a needed value are left out. */
  public boolean skipsIncompleteRows() {
    return skipsIncompleteRows;
  }

  private DataFile copy() {
    DataFile copy = new DataFile(path);
    copy.encoding = encoding;
    copy.dateOrder = dateOrder;
    copy.decimalMark = decimalMark;
    copy.shortDuration = shortDuration;
    copy.timeUnit = timeUnit;
    copy.timeFormat = timeFormat;
    copy.separator = separator;
    copy.sheet = sheet;
    copy.caseColumn = caseColumn;
    copy.eventColumn = eventColumn;
    copy.eventTimeColumn = eventTimeColumn;
    copy.conditions = conditions;
    copy.comparisons = comparisons;
    copy.skipsIncompleteRows = skipsIncompleteRows;
    return copy;
  }

  /** Returns the path. */
  @Override
  public String toString() {
    return path.toString();
  }
}
