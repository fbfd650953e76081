package org.sojourn.core;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.table.cell.TimeUnits;

/**
 * A CSV or TSV file, and how to read it. Instances are immutable.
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
  private Map<String, String> conditions = Map.of();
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
    copy.conditions = conditions;
    copy.skipsIncompleteRows = skipsIncompleteRows;
    return copy;
  }

  /** Returns the path. */
  @Override
  public String toString() {
    return path.toString();
  }
}
