package org.sojourn;

import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;

/**
 * A file with one row for each customer, in any order, and the columns that hold its times. A
 * column is given by its name or by its position from 1. Instances are immutable.
 */
public final class Log {
  private final DataFile file;
  private final String arrival;
  private final @Nullable String service;
  private final @Nullable String departure;
  private boolean holdsGaps;
  private @Nullable ChronoUnit serviceUnit;
  private @Nullable String start;
  private @Nullable String wait;
  private @Nullable String count;
  private List<Map.Entry<String, String>> abandoned = List.of();
  private @Nullable LocalTime opening;
  private @Nullable LocalTime closing;

  private Log(DataFile file, String arrival, @Nullable String service, @Nullable String departure) {
    this.file = file;
    this.arrival = arrival;
    this.service = service;
    this.departure = departure;
  }

  /** Returns a log of when customers arrived and how long their service took. */
  public static Log ofServices(DataFile file, String arrival, String service) {
    return new Log(file, arrival, service, null);
  }

  /**
   * Returns a log of when customers arrived and left. The time between counts as service, less any
   * wait that {@link #withStart} or {@link #withWait} gives.
   */
  public static Log ofDepartures(DataFile file, String arrival, String departure) {
    return new Log(file, arrival, null, departure);
  }

  /** Returns a log with no service times. Its arrivals can be tested, and any waits measured. */
  public static Log ofArrivals(DataFile file, String arrival) {
    return new Log(file, arrival, null, null);
  }

  /** Returns this log with each arrival read as the time since the one in the row before. */
  public Log withGaps() {
    return with(copy -> copy.holdsGaps = true);
  }

  /**
   * Returns this log with the plain numbers of its service and wait columns in a unit of their own.
   */
  public Log withServiceUnit(ChronoUnit unit) {
    if (service == null && wait == null) {
      throw new InputException("a service unit needs a service column; name one, or drop the unit");
    }
    return with(copy -> copy.serviceUnit = TimeUnits.checked(unit));
  }

  /** Returns this log with a column of the instants at which service began. */
  public Log withStart(String column) {
    return with(copy -> copy.start = column);
  }

  /** Returns this log with a column of how long each customer queued, whether served or not. */
  public Log withWait(String column) {
    return with(copy -> copy.wait = column);
  }

  /**
   * Returns this log with one more kind of row that left without service: those that hold this
   * value in this column, in any letter case. Empty text stands for a missing value.
   */
  public Log withAbandoned(String column, String value) {
    var more = Stream.concat(abandoned.stream(), Stream.of(Map.entry(column, value))).toList();
    return with(copy -> copy.abandoned = more);
  }

  /**
   * Returns this log with daily opening hours, which may pass midnight; equal times mean all day.
   * Arrivals at other times are left out, and rates, averages and tests count open time only.
   */
  public Log withHours(LocalTime opens, LocalTime closes) {
    return with(
        copy -> {
          copy.opening = opens;
          copy.closing = closes;
        });
  }

  /**
   * Returns this log with each row read as an interval that begins at its arrival time and holds
   * this column's number of arrivals. A service column then holds their mean service time.
   */
  public Log withCount(String column) {
    return with(copy -> copy.count = column);
  }

  /** Returns the file and its settings. */
  public DataFile file() {
    return file;
  }

  /** Returns the column of arrivals. */
  public String arrival() {
    return arrival;
  }

  /** Returns the column of service times, if there is one. */
  public Optional<String> service() {
    return Optional.ofNullable(service);
  }

  /** Returns the column of departures, if there is one. */
  public Optional<String> departure() {
    return Optional.ofNullable(departure);
  }

  /** Whether the arrival column holds gaps rather than instants. */
  public boolean holdsGaps() {
    return holdsGaps;
  }

  /** Returns the unit of the service and wait columns, if they have one of their own. */
  public Optional<ChronoUnit> serviceUnit() {
    return Optional.ofNullable(serviceUnit);
  }

  /** Returns the column of the instants at which service began, if there is one. */
  public Optional<String> start() {
    return Optional.ofNullable(start);
  }

  /** Returns the column of waits, if there is one. */
  public Optional<String> waits() {
    return Optional.ofNullable(wait);
  }

  /** Returns each column and value that marks a row as having left without service. */
  public List<Map.Entry<String, String>> abandoned() {
    return abandoned;
  }

  /** Returns the daily time of opening, if hours are given. */
  public Optional<LocalTime> opening() {
    return Optional.ofNullable(opening);
  }

  /** Returns the daily time of closing, if hours are given. */
  public Optional<LocalTime> closing() {
    return Optional.ofNullable(closing);
  }

  /** Returns the column of arrivals per row, if the rows are intervals. */
  public Optional<String> count() {
    return Optional.ofNullable(count);
  }

  private Log with(Consumer<Log> change) {
    Log copy = new Log(file, arrival, service, departure);
    copy.holdsGaps = holdsGaps;
    copy.serviceUnit = serviceUnit;
    copy.start = start;
    copy.wait = wait;
    copy.count = count;
    copy.abandoned = abandoned;
    copy.opening = opening;
    copy.closing = closing;
    change.accept(copy);
    copy.refuseConflicts();
    return copy;
  }

  private void refuseConflicts() {
    if (holdsGaps && departure != null) {
      throw new InputException(
          "gaps have no clock to set departures against; give the service times instead");
    }
    if (holdsGaps && start != null) {
      throw new InputException("gaps have no clock to set starts against; give the waits instead");
    }
    if (holdsGaps && opening != null) {
      throw new InputException("gaps have no clock to set opening hours against; drop the hours");
    }
    if (start != null && wait != null) {
      throw new InputException("the starts of service and the waits say the same; give one");
    }
    boolean single =
        holdsGaps || departure != null || start != null || wait != null || !abandoned.isEmpty();
    if (count != null && single) {
      throw new InputException(
          "a table of counts has no single customers, so it takes no gaps, departures, starts,"
              + " waits or abandonments; drop those, or the counts");
    }
  }
}
