package org.sojourn;

import java.time.temporal.ChronoUnit;
import java.util.Optional;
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

  /** Returns a log of when customers arrived and left. The time between counts as service. */
  public static Log ofDepartures(DataFile file, String arrival, String departure) {
    return new Log(file, arrival, null, departure);
  }

  /** Returns a log of arrivals alone, which can be tested but not measured. */
  public static Log ofArrivals(DataFile file, String arrival) {
    return new Log(file, arrival, null, null);
  }

  /** Returns this log with each arrival read as the time since the one in the row before. */
  public Log withGaps() {
    if (departure != null) {
      throw new InputException(
          "gaps have no clock to set departures against; give the service times instead");
    }
    Log copy = copy();
    copy.holdsGaps = true;
    return copy;
  }

  /** Returns this log with the plain numbers of its service column in a unit of their own. */
  public Log withServiceUnit(ChronoUnit unit) {
    if (service == null) {
      throw new InputException("a service unit needs a service column; name one, or drop the unit");
    }
    Log copy = copy();
    copy.serviceUnit = TimeUnits.checked(unit);
    return copy;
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

  /** Returns the unit of the service column, if it has one of its own. */
  public Optional<ChronoUnit> serviceUnit() {
    return Optional.ofNullable(serviceUnit);
  }

  private Log copy() {
    Log copy = new Log(file, arrival, service, departure);
    copy.holdsGaps = holdsGaps;
    copy.serviceUnit = serviceUnit;
    return copy;
  }
}
