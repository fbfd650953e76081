package org.sojourn.core.internal.table.cell;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * Compares the cells of a column with one value. The value's spelling decides whether they are
 * compared as numbers, lengths of time, instants or text, and a cell of another kind is refused.
 */
public final class CellOrder {
  /** Converting a unit rounds, and 0.1 min must still equal 6 s. */
  private static final double ROUNDING = 1e-14;

  private static final Pattern SHORT_CLOCK = Pattern.compile("\\d+:\\d\\d");

  /** With two digits for the hour, as in 09:30, it is a time of day. */
  private static final Pattern HOUR_AND_MINUTE = Pattern.compile("(0\\d|1\\d|2[0-4]):\\d\\d");

  /**
   * What is known of a column because it is also read.
   *
   * @param part what it holds, if that is instants
   * @param unit the unit of its plain numbers, if that is lengths of time
   */
  public record Use(InstantText.@Nullable Part part, @Nullable ChronoUnit unit) {
    public static final Use UNKNOWN = new Use(null, null);
  }

  private final CellParser cells;
  private final String value;
  private final Use use;
  private final InstantText instants;
  private final InstantColumn joinedInstants;
  private boolean begun;
  private boolean valueHasClock;
  private boolean sawLabel;
  private @Nullable String number;
  private @Nullable Timestamp instant;
  private double length = Double.NaN;

  public CellOrder(CellParser cells, String value, Use use) {
    this.cells = cells;
    this.value = CellParser.tidy(value);
    this.use = use;
    instants =
        new InstantText(cells, Objects.requireNonNullElse(use.part(), InstantText.Part.LATER));
    joinedInstants = new InstantColumn(cells, new TimeAxis(cells.unit), null, false);
  }

  /** Returns a negative number if the cell is less than the value, 0 if it is equal, and so on. */
  public int compare(String cell, @Nullable String joined, long line) {
    if (!begun) {
      readValue(line);
      begun = true;
    }
    if (instant != null && (instant.hasDate() || joined != null || !isLength(cell, line))) {
      return compareInstants(
          joined == null ? instants.read(cell, line) : joinedInstants.instant(cell, joined, line),
          instant);
    }
    boolean isText = number == null && instant == null && Double.isNaN(length);
    if (joined != null || (isText && !sawLabel && !isLabel(cell, line))) {
      throw new InputException(
          "the value %s is no %s, so it cannot be compared with %s; correct it"
              .formatted(
                  Names.quoted(value),
                  joined == null ? "number, length of time or instant" : "instant",
                  Names.quoted(cell)));
    }
    sawLabel = isText;
    if (!isText) {
      return compareAmounts(cell, line);
    }
    return CellParser.comparable(cell).compareTo(CellParser.comparable(value));
  }

  /** The value proves nothing about the file, but follows the file where it reads two ways. */
  private void readValue(long line) {
    DataFile bare = DataFile.of(cells.file.path()).withTimeUnit(cells.unit);
    CellParser alone =
        new CellParser(cells.file.dateOrder().map(bare::withDateOrder).orElse(bare), cells.syntax);
    readValue(alone, line);
    if (alone.dateOrder.unsettled(null).isPresent()
        || alone.decimalMark.unsettled(null).isPresent()) {
      readValue(cells, line);
    }
  }

  private void readValue(CellParser parser, long line) {
    number = parser.number(value, line);
    instant = null;
    for (TimePattern pattern : cells.patterns) {
      boolean suits =
          use.part() == InstantText.Part.DATE
              ? pattern.hasDate()
              : use.part() != InstantText.Part.TIME || !pattern.hasDate();
      if (instant == null && suits && (number == null || use.part() != null)) {
        instant = pattern.parse(value);
        valueHasClock = pattern.hasTime();
      }
    }
    if (instant == null && use.part() == InstantText.Part.TIME) {
      instant = DottedTimes.timeOfDay(value);
    }
    if (instant == null && (number == null || use.part() == InstantText.Part.DATE)) {
      instant = new TimestampText(parser.dateOrder).parse(value, line);
      valueHasClock = value.matches(".*(:|T\\d| \\d\\d?\\.\\d\\d$).*");
    }
    if (instant == null && number == null) {
      length = lengthOrNaN(parser, value, line);
    }
  }

  /**
   * Whether a cell beside a value such as 0:10:00 is a length of time, rather than a time of day.
   */
  private boolean isLength(String cell, long line) {
    if (use.part() != null) {
      return false;
    }
    boolean shortValue = SHORT_CLOCK.matcher(value).matches();
    if (shortValue == SHORT_CLOCK.matcher(cell).matches() && InstantText.startsWithClock(cell)) {
      return cell.indexOf('.') > 0 || value.indexOf('.') > 0; // Both readings order them alike.
    }
    if (use.unit() != null || instants.find(cell, line) == null) {
      return true;
    }
    return InstantText.startsWithClock(cell)
        && !cell.toLowerCase(Locale.ROOT).endsWith("m")
        && !value.toLowerCase(Locale.ROOT).endsWith("m")
        && (cells.file.shortDuration().isPresent()
            || !HOUR_AND_MINUTE.matcher(shortValue ? value : cell).matches());
  }

  /** A date stands for its whole day, and a time of day for that time on any day. */
  private int compareInstants(Timestamp cell, Timestamp limit) {
    if (limit.hasDate() && !cell.hasDate()) {
      throw new InputException(
          "a time of day cannot be compared with the date "
              + Names.quoted(value)
              + "; test the column of dates");
    }
    if (limit.hasDate() && limit.isMidnight() && !valueHasClock) {
      return Long.compare(cell.day(), limit.day());
    }
    if (limit.kind() == Timestamp.Kind.ZONED && cell.kind() != Timestamp.Kind.ZONED) {
      throw new InputException(
          "the file's times have no offset; leave it out of " + Names.quoted(value));
    }
    long own =
        cell.hasDate() && !limit.hasDate()
            ? Math.floorMod(cell.written(), Timestamp.DAY)
            : cell.written();
    int order =
        limit.kind() == Timestamp.Kind.ZONED
            ? Long.compare(cell.seconds(), limit.seconds())
            : Long.compare(own, limit.written());
    return order != 0 ? order : Double.compare(cell.fraction(), limit.fraction());
  }

  private int compareAmounts(String cell, long line) {
    String own = cells.number(cell, line);
    if (own != null && number != null) {
      double difference = CellParser.finite(own, cell) - CellParser.finite(number, value);
      // Nanoseconds since 1970 have more digits than a double.
      return difference == 0 && Math.abs(NumberText.value(own)) > 1e15
          ? new BigDecimal(own).compareTo(new BigDecimal(number))
          : (int) Math.signum(difference);
    }
    if (use.part() != null
        || (own == null
            && !InstantText.startsWithClock(cell)
            && Double.isNaN(lengthOrNaN(cells, cell, line)))) {
      throw new InputException(
          "%s cannot be compared with %s; write the value as the cells are written, or correct the cell"
              .formatted(Names.quoted(cell), Names.quoted(value)));
    }
    if (Double.isNaN(length)) {
      length = number == null ? cells.spelledDuration(value, line) : plainLength(number, value);
    }
    double amount = own == null ? cells.spelledDuration(cell, line) : plainLength(own, cell);
    return Math.abs(amount - length) <= ROUNDING * Math.abs(length)
        ? 0
        : Double.compare(amount, length);
  }

  private double plainLength(String plain, String text) {
    return TimeUnits.convert(
        CellParser.finite(plain, text),
        Objects.requireNonNullElse(use.unit(), cells.unit),
        cells.unit);
  }

  private boolean isLabel(String cell, long line) {
    return cell.length() > 64
        || (cells.number(cell, line) == null
            && instants.find(cell, line) == null
            && Double.isNaN(lengthOrNaN(cells, cell, line)));
  }

  static double lengthOrNaN(CellParser parser, String text, long line) {
    try {
      return parser.spelledDuration(text, line);
    } catch (InputException e) {
      return Double.NaN;
    }
  }
}
