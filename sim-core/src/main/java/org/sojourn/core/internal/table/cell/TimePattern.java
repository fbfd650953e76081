package org.sojourn.core.internal.table.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * A {@code java.time} pattern that the user states. One with a date and a time also serves cells
 * that hold only one of the two.
 */
public final class TimePattern {
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|([A-Za-z])\\1*+|.");
  private static final String DATE_LETTERS = "yuYMLdDEew";
  private static final String HOUR_LETTERS = "HhkK";
  private static final String TIME_LETTERS = HOUR_LETTERS + "msSan";
  private static final int MAX_LENGTH = 100;
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.of(2024, 3, 14, 15, 26, 37, 0, ZoneId.of("UTC"));

  private final String pattern;
  private final DateTimeFormatter formatter;
  private final boolean hasDate;
  private final boolean hasTime;

  /** The digits of a pattern such as HHmm, and otherwise 0. */
  private final int width;

  private final boolean looksDecimal;

  /** Whether the minutes come first, and so may run past 59. */
  private final boolean isStopwatch;

  private TimePattern(List<String> tokens) {
    pattern = String.join("", tokens);
    hasDate = tokens.stream().anyMatch(token -> isOf(token, DATE_LETTERS));
    hasTime = tokens.stream().anyMatch(token -> isOf(token, TIME_LETTERS));
    width = pattern.matches("(yy|MM(?!M)|dd|HH|mm|ss)+") ? pattern.length() : 0;
    isStopwatch = pattern.matches("mm?[:.]ss.*");
    looksDecimal = pattern.matches("(H\\.mm|m\\.ss)");
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (String token : tokens) {
      if (token.equals("yy") || token.equals("uu")) {
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, 1900 + TimestampText.CENTURY_PIVOT);
      } else {
        // Strict resolution refuses 30 February, but wants an era beside y.
        builder.appendPattern(isOf(token, "y") ? token.replace('y', 'u') : token);
      }
    }
    if (!hasDate && tokens.stream().noneMatch(token -> isOf(token, HOUR_LETTERS))) {
      builder.parseDefaulting(ChronoField.HOUR_OF_DAY, 0);
    }
    formatter = builder.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
  }

  /** Returns the pattern, or refuses one that gives no whole date or time of day. */
  public static TimePattern of(String text) {
    String advice =
        "write one such as 'yyMMdd H:mm:ss', where M is the month, m the minute and H the hour from 0 to 23";
    try {
      if (!text.isBlank() && text.length() <= MAX_LENGTH) {
        TimePattern stated = new TimePattern(tokens(text.strip()));
        if (stated.parse(stated.formatter.format(SAMPLE)) != null) {
          return stated;
        }
      }
    } catch (IllegalArgumentException | IllegalStateException | DateTimeException e) {
      throw new InputException(Names.quoted(text) + " is not a java.time pattern; " + advice, e);
    }
    throw new InputException(Names.quoted(text) + " gives no whole date or time of day; " + advice);
  }

  public boolean hasDate() {
    return hasDate;
  }

  boolean hasTime() {
    return hasTime;
  }

  /** Returns this pattern, and then its time and its date if they can stand alone. */
  List<TimePattern> forms() {
    if (!hasDate || !hasTime) {
      return List.of(this);
    }
    List<String> tokens = tokens(pattern);
    int[] dates = positions(tokens, DATE_LETTERS);
    int[] times = positions(tokens, TIME_LETTERS);
    boolean dateFirst = dates[0] < times[0];
    int end = (dateFirst ? dates[dates.length - 1] : times[times.length - 1]) + 1;
    int start = dateFirst ? times[0] : dates[0];
    if (end > start) {
      return List.of(this);
    }
    int space = tokens.subList(end, start).lastIndexOf(" ");
    boolean spaced = space >= 0 && !tokens.subList(end, start).contains(",");
    try {
      TimePattern first = new TimePattern(tokens.subList(0, spaced ? end + space : end));
      TimePattern second =
          new TimePattern(tokens.subList(spaced ? end + space + 1 : start, tokens.size()));
      return dateFirst ? List.of(this, second, first) : List.of(this, first, second);
    } catch (IllegalArgumentException | IllegalStateException e) {
      return List.of(this); // An optional section spans the cut.
    }
  }

  /** Whether a cell follows this pattern or one of its parts. */
  public boolean matches(String cell) {
    return parse(cell) != null || forms().stream().anyMatch(form -> form.parse(cell) != null);
  }

  /** Returns the instant, or null if the cell does not follow the pattern. */
  @Nullable Timestamp parse(String cell) {
    int digits = isStopwatch ? NumberText.afterDigits(cell, 0) : 0;
    int minutes = digits > 0 && digits < 6 ? Integer.parseInt(cell, 0, digits, 10) : 0;
    String text =
        minutes < 60
            ? cell
            : String.valueOf(100 + minutes % 60).substring(1) + cell.substring(digits);
    try {
      TemporalAccessor fields = formatter.parse(withZeros(text));
      LocalDate date = fields.query(TemporalQueries.localDate());
      LocalTime time = fields.query(TemporalQueries.localTime());
      boolean lacksTime = time == null && hasTime && !pattern.contains("[");
      if (date == null ? hasDate || time == null : lacksTime) {
        return null;
      }
      LocalDateTime clock =
          LocalDateTime.of(
              date == null ? LocalDate.EPOCH : date, time == null ? LocalTime.MIDNIGHT : time);
      ZoneId zone = fields.query(TemporalQueries.offset());
      zone = zone == null ? fields.query(TemporalQueries.zone()) : zone;
      ZoneOffset offset = zone == null ? ZoneOffset.UTC : clock.atZone(zone).getOffset();
      Timestamp.Kind kind =
          date == null
              ? Timestamp.Kind.TIME_OF_DAY
              : zone == null ? Timestamp.Kind.LOCAL : Timestamp.Kind.ZONED;
      return new Timestamp(
          kind,
          clock.toEpochSecond(offset) + 60L * (minutes - minutes % 60),
          clock.get(ChronoField.NANO_OF_SECOND) / 1e9,
          offset.getTotalSeconds());
    } catch (DateTimeException e) {
      return null;
    }
  }

  /**
   * Puts back the zeros that a spreadsheet drops from 0930 and 9.50 when it takes them as numbers.
   */
  private String withZeros(String cell) {
    int digits = NumberText.afterDigits(cell, 0);
    if (digits == cell.length() && digits < width && digits + leadingZeros() >= width) {
      return "0".repeat(width - digits) + cell;
    }
    if (looksDecimal && digits == cell.length()) {
      return cell + ".00";
    }
    return looksDecimal && digits + 2 == cell.length() ? cell + "0" : cell;
  }

  /** Returns the most zeros that a cell can start with, as in 000101 for the first day of 2000. */
  private int leadingZeros() {
    if (!hasDate) {
      return width;
    }
    return pattern.equals("yyMMdd") ? 3 : pattern.startsWith("yyyy") ? 0 : 1;
  }

  private static List<String> tokens(String pattern) {
    return TOKEN.matcher(pattern).results().map(MatchResult::group).toList();
  }

  private static int[] positions(List<String> tokens, String letters) {
    return IntStream.range(0, tokens.size()).filter(i -> isOf(tokens.get(i), letters)).toArray();
  }

  private static boolean isOf(String token, String letters) {
    return letters.indexOf(token.charAt(0)) >= 0;
  }

  @Override
  public String toString() {
    return pattern;
  }
}
