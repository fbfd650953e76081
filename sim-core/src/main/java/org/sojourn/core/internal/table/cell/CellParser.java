package org.sojourn.core.internal.table.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.DataFile.DateOrder;
import org.sojourn.core.DataFile.DecimalMark;
import org.sojourn.core.DataFile.ShortDuration;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/** Turns the cells of one file into times, all in one unit and from one origin. */
public final class CellParser {
  private static final int MAX_LENGTH = 100;

  /** Numbers this large count from some epoch, and are shifted before they are rounded. */
  private static final double EPOCHAL = 1e8;

  private static final Set<String> MISSING =
      Set.of("", "-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d+)(?: days?,? |\\.(?=.*:.*:)))?(\\d+):([0-5]?\\d)(?::([0-5]?\\d))?([.,]\\d+)?");
  private static final Pattern INTERVAL =
      Pattern.compile("(\\d\\d?[.:]\\d\\d) ?[-–] ?(\\d\\d?[.:]\\d\\d)");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern SUPERSCRIPT = Pattern.compile("\\p{No}");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) ?(\\p{L}+)");

  public final InferredFormat<DecimalMark> decimalMark;
  public final InferredFormat<DateOrder> dateOrder;

  private final DataFile file;
  private final FileSetting.Syntax syntax;
  private final ChronoUnit unit;
  private final NumberText numbers;
  private final TimestampText timestamps;
  private @Nullable Timestamp origin;
  private @Nullable BigDecimal numberOrigin;
  private long originLine;
  private boolean sawUnit;
  private boolean sawClock;

  public CellParser(DataFile file, FileSetting.Syntax syntax) {
    this.file = file;
    this.syntax = syntax;
    unit = file.timeUnit().orElse(ChronoUnit.SECONDS);
    decimalMark = new InferredFormat<>("decimal mark", file.decimalMark());
    dateOrder = new InferredFormat<>("date order", file.dateOrder());
    numbers = new NumberText(decimalMark);
    timestamps = new TimestampText(dateOrder);
  }

  /** Returns a cell without odd spaces and the guards with which spreadsheets keep it as text. */
  public static String tidy(String cell) {
    String text = cell;
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        String visible = INVISIBLE.matcher(cell).replaceAll("");
        // The compatibility form would turn 10² into 102.
        text =
            SUPERSCRIPT.matcher(visible).find()
                ? visible
                : Normalizer.normalize(visible, Normalizer.Form.NFKC);
        break;
      }
    }
    text = text.strip();
    if (text.endsWith("\"") && text.length() > 2 && text.startsWith("=\"")) {
      return text.substring(2, text.length() - 1).strip();
    }
    if (text.startsWith("'")) {
      return text.substring(1, text.length() - (text.length() > 1 && text.endsWith("'") ? 1 : 0));
    }
    return text;
  }

  /** Returns text in the form in which names are compared. */
  public static String comparable(String name) {
    String text = tidy(name).toLowerCase(Locale.ROOT);
    return text.chars().anyMatch(Character::isWhitespace) ? text.replaceAll("\\s+", " ") : text;
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether some cell carried a unit of its own, as timestamps and h:mm:ss do. */
  public boolean sawUnit() {
    return sawUnit;
  }

  public boolean hasNumberedInstants() {
    return origin != null && origin.kind() == Timestamp.Kind.NUMBER;
  }

  /** Returns what was taken off instants that are plain numbers from an epoch; otherwise 0. */
  public double numberAtZero() {
    return numberOrigin == null ? 0 : numberOrigin.doubleValue();
  }

  public boolean hasTimesOfDay() {
    return origin != null && origin.kind() == Timestamp.Kind.TIME_OF_DAY;
  }

  public boolean hasDates() {
    return origin != null && !hasNumberedInstants() && !hasTimesOfDay();
  }

  public boolean hasDatesOnly() {
    return hasDates() && !sawClock;
  }

  /** Returns the origin as the file writes it, unless the instants are plain numbers. */
  public Optional<LocalDateTime> clockAtZero() {
    return Optional.ofNullable(origin)
        .filter(first -> first.kind() != Timestamp.Kind.NUMBER)
        .map(
            first ->
                LocalDateTime.ofEpochSecond(first.seconds() + first.offset(), 0, ZoneOffset.UTC));
  }

  /** Returns the two ends of a cell such as 11.50 - 11.55, or nothing if it is not an interval. */
  public static List<String> interval(String cell) {
    Matcher ends = INTERVAL.matcher(cell);
    return cell.length() < 16 && ends.matches()
        ? List.of(ends.group(1).replace('.', ':'), ends.group(2).replace('.', ':'))
        : List.of();
  }

  /** Returns a whole number, 0 or more. */
  public double count(String cell, long line) {
    String number = numbers.plain(brief(cell), line);
    double value = number == null ? -1 : finite(number, cell);
    if (value < 0 || value != Math.rint(value)) {
      throw new InputException(
          Names.quoted(cell) + " is not a count; write a whole number, 0 or more");
    }
    return value + 0.0;
  }

  /** Returns the time from the file's origin, which is near its first instant. */
  public double instant(String cell, long line) {
    String number = numbers.plain(brief(cell), line);
    if (number != null) {
      double value = finite(number, cell);
      if (origin == null && Math.abs(value) >= EPOCHAL) {
        numberOrigin = new BigDecimal(number);
      }
      originFor(new Timestamp(Timestamp.Kind.NUMBER, 0, 0, 0), cell, line);
      if (numberOrigin == null) {
        return value;
      }
      return Math.abs(value) < 1
          ? value - numberOrigin.doubleValue()
          : new BigDecimal(number).subtract(numberOrigin).doubleValue();
    }
    Timestamp stamp = timestamps.parse(cell, line);
    if (stamp == null) {
      throw new InputException(
          Names.quoted(cell)
              + " is not a valid time; write a number, or a timestamp such as 2024-03-04 13:05:00");
    }
    sawClock |= (stamp.seconds() + stamp.offset()) % 86_400 != 0 || stamp.fraction() != 0;
    long whole = stamp.seconds() - originFor(stamp, cell, line).seconds();
    return from(ChronoUnit.SECONDS, (double) whole + stamp.fraction());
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

  /** Returns the length of time in a cell that is a plain number, or NaN if it is not. */
  public double plainDuration(String cell, long line, @Nullable ChronoUnit stated) {
    String number = numbers.plain(brief(cell), line);
    if (number == null) {
      return Double.NaN;
    }
    double value = nonNegative(finite(number, cell), cell);
    return stated == null ? value : from(stated, value);
  }

  /** Returns the length of time in a cell such as 1:02:03, 90 min or PT1M30S. */
  public double spelledDuration(String cell, long line) {
    Matcher clock = CLOCK.matcher(cell);
    if (clock.matches()) {
      return from(ChronoUnit.SECONDS, seconds(clock, cell));
    }
    Matcher withUnit = WITH_UNIT.matcher(cell);
    Optional<ChronoUnit> own =
        withUnit.matches() ? TimeUnits.find(withUnit.group(2)) : Optional.empty();
    double value = own.isPresent() ? plainDuration(withUnit.group(1), line, own.get()) : Double.NaN;
    if (!Double.isNaN(value)) {
      return value;
    }
    try {
      Duration iso = Duration.parse(cell);
      return from(
          ChronoUnit.SECONDS,
          nonNegative((double) iso.toSeconds() + iso.toNanosPart() / 1e9, cell));
    } catch (DateTimeParseException e) {
      String gaps =
          switch (syntax) {
            case FLAGS -> "--departure or --gaps-of";
            case ARGUMENTS -> "gaps_of=";
            case METHODS -> "Log.ofDepartures or Sojourn.fitGaps";
            case LAW_METHODS -> "Distributions.empiricalGaps";
          };
      throw new InputException(
          Names.quoted(cell)
              + (timestamps.parse(cell, line) == null
                  ? " is not a length of time; write a number, 0 or more, or h:mm:ss"
                  : " is an instant, not a length of time; a column of those goes with " + gaps),
          e);
    }
  }

  private double seconds(Matcher clock, String cell) {
    double days = clock.group(1) == null ? 0 : Double.parseDouble(clock.group(1));
    double seconds = 60 * Double.parseDouble(clock.group(2)) + Integer.parseInt(clock.group(3));
    String fraction = clock.group(5);
    if (clock.group(4) != null) {
      seconds = 60 * seconds + Integer.parseInt(clock.group(4));
    } else if (fraction == null && shortDuration(cell) == ShortDuration.HOURS_MINUTES) {
      seconds *= 60;
    }
    double part = fraction == null ? 0 : Double.parseDouble(fraction.replace(',', '.'));
    return 86_400 * days + seconds + part;
  }

  private ShortDuration shortDuration(String cell) {
    return file.shortDuration()
        .orElseThrow(
            () ->
                new InputException(
                    "%s may be hours and minutes, or minutes and seconds; add %s or %s"
                        .formatted(
                            Names.quoted(cell),
                            FileSetting.SHORT_DURATION.spell(syntax, "h:mm"),
                            FileSetting.SHORT_DURATION.spell(syntax, "m:ss"))));
  }

  private double from(ChronoUnit source, double time) {
    sawUnit = true;
    return TimeUnits.convert(time, source, unit);
  }

  private static String brief(String cell) {
    if (cell.length() > MAX_LENGTH) {
      throw new InputException(Names.quoted(cell) + " is too long for a time; check the column");
    }
    return cell;
  }

  private static double finite(String number, String cell) {
    double value = NumberText.value(number);
    // Squares and sums of times must stay within a double too.
    if (Math.abs(value) > 1e100) {
      throw new InputException(Names.quoted(cell) + " is too large for a time; the most is 1e100");
    }
    return value;
  }

  private static double nonNegative(double value, String cell) {
    if (value < 0) {
      throw new InputException(
          Names.quoted(cell) + " is a negative length of time; correct or remove the row");
    }
    return value + 0.0;
  }
}
