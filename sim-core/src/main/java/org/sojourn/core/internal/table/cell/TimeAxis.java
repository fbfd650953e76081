package org.sojourn.core.internal.table.cell;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/** Puts all the instants of a file on one axis, whose origin is near the first of them. */
public final class TimeAxis {
  /** Numbers this large count from some epoch, and are shifted before they are rounded. */
  private static final double EPOCHAL = 1e8;

  private static final Timestamp ANY_NUMBER = new Timestamp(Timestamp.Kind.NUMBER, 0, 0, 0);

  private final ChronoUnit unit;

  /** The earliest instant of each day in each offset. A change of the clocks is among them. */
  private final Map<List<Long>, Timestamp> earliest = new HashMap<>();

  private @Nullable Timestamp lastEarliest;
  private @Nullable Timestamp origin;
  private @Nullable BigDecimal numberOrigin;
  private long originLine;

  public TimeAxis(ChronoUnit unit) {
    this.unit = unit;
  }

  /** Returns the place of an instant that is a plain number, given as Java spells it. */
  double place(String number, String cell, long line) {
    double value = CellParser.finite(number, cell);
    if (origin == null && Math.abs(value) >= EPOCHAL) {
      numberOrigin = new BigDecimal(number);
    }
    originFor(ANY_NUMBER, cell, line);
    if (numberOrigin == null) {
      return value;
    }
    return Math.abs(value) < 1
        ? value - numberOrigin.doubleValue()
        : new BigDecimal(number).subtract(numberOrigin).doubleValue();
  }

  double place(Timestamp stamp, String cell, long line) {
    long whole = stamp.seconds() - originFor(stamp, cell, line).seconds();
    return TimeUnits.convert((double) whole + stamp.fraction(), ChronoUnit.SECONDS, unit);
  }

  private Timestamp originFor(Timestamp stamp, String cell, long line) {
    if (origin == null) {
      origin = stamp;
      originLine = line;
    } else if (origin.kind() != stamp.kind()) {
      throw new InputException(
          "%s is %s, but line %s has %s; write all the times alike"
              .formatted(Names.quoted(cell), stamp.kind(), originLine, origin.kind()));
    }
    return origin;
  }

  /** Remembers the offset in force at an instant. */
  void noteOffset(Timestamp stamp) {
    Timestamp known = lastEarliest;
    if (known == null
        || stamp.offset() != known.offset()
        || stamp.seconds() < known.seconds()
        || stamp.day() != known.day()) {
      lastEarliest =
          earliest.merge(
              List.of(stamp.day(), (long) stamp.offset()),
              stamp,
              (one, other) -> one.seconds() <= other.seconds() ? one : other);
    }
  }

  /**
   * Returns how far the clock as written has been put forward since the origin, from each place at
   * which that changes. It is empty if the offset never does.
   */
  public NavigableMap<Double, Double> clockChanges() {
    NavigableMap<Double, Double> changes = new TreeMap<>();
    Timestamp zero = origin;
    if (zero == null) {
      return changes;
    }
    int offset = zero.offset();
    for (Timestamp stamp :
        earliest.values().stream()
            .sorted(
                Comparator.comparingLong(Timestamp::seconds).thenComparingInt(Timestamp::offset))
            .toList()) {
      if (stamp.offset() != offset) {
        offset = stamp.offset();
        changes.put(
            TimeUnits.convert(
                (double) (stamp.seconds() - zero.seconds()), ChronoUnit.SECONDS, unit),
            TimeUnits.convert(offset - zero.offset(), ChronoUnit.SECONDS, unit));
      }
    }
    return changes;
  }

  public boolean hasNumbers() {
    return origin != null && origin.kind() == Timestamp.Kind.NUMBER;
  }

  public boolean hasTimesOfDay() {
    return origin != null && origin.kind() == Timestamp.Kind.TIME_OF_DAY;
  }

  public boolean hasDates() {
    return origin != null && origin.hasDate();
  }

  /** Returns what was taken off instants that are plain numbers from an epoch; otherwise 0. */
  public double numberAtZero() {
    return numberOrigin == null ? 0 : numberOrigin.doubleValue();
  }

  /** Returns the origin as the file writes it, unless the instants are plain numbers. */
  public Optional<LocalDateTime> clockAtZero() {
    return Optional.ofNullable(origin)
        .filter(first -> first.kind() != Timestamp.Kind.NUMBER)
        .map(first -> LocalDateTime.ofEpochSecond(first.written(), 0, ZoneOffset.UTC));
  }
}
