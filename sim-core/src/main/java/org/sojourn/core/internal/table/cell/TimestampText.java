package org.sojourn.core.internal.table.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile.DateOrder;

/**
 * Reads ISO timestamps and the spellings of spreadsheets, mail and web servers.
 *
 * <p>It is one scanner rather than a list of {@code DateTimeFormatter}s, because those would be
 * tried in turn at about a microsecond each, and could not tell when a date reads both ways.
 */
final class TimestampText {
  private static final long NONE = Long.MIN_VALUE;
  private static final int FRACTION_DIGITS = 15;
  private static final String BEFORE_TIME = " ,:Tt_";

  /** Two-digit years run from 1969 to 2068, as in POSIX. */
  static final int CENTURY_PIVOT = 69;

  private static final Pattern ZONE_NAME = Pattern.compile("\\[[\\w/+-]+]| [A-Z]{3,5}");
  private static final Month[] MONTHS = Month.values();
  private static final DayOfWeek[] WEEKDAYS = DayOfWeek.values();

  private final InferredFormat<DateOrder> order;
  private String text = "";
  private long line;
  private int at;

  /** The length of the number read last. */
  private int digits;

  private double fraction;
  private String lastDate = "";
  private long lastDay;

  TimestampText(InferredFormat<DateOrder> order) {
    this.order = order;
  }

  /** Returns the instant, or null if the cell is not one. */
  @Nullable Timestamp parse(String cell, long lineNumber) {
    text = cell;
    line = lineNumber;
    at = 0;
    fraction = 0;
    Timestamp common = onRememberedDay();
    if (common != null) {
      return common;
    }
    int firstEnd = NumberText.afterDigits(text, 0);
    if (text.startsWith(":", firstEnd)) {
      long clock = clock(false);
      return clock == NONE || at < text.length() ? null : Timestamp.timeOfDay(clock, fraction);
    }
    long day = rememberedDay();
    long clock = at < text.length() ? clock(true) : 0;
    skip(" ");
    boolean zoned = at < text.length();
    long offset = zoned ? offset() : 0;
    if (day == NONE || clock == NONE || offset == NONE || at < text.length()) {
      return null;
    }
    Timestamp.Kind kind = zoned ? Timestamp.Kind.ZONED : Timestamp.Kind.LOCAL;
    return new Timestamp(kind, day * Timestamp.DAY + clock - offset, fraction, (int) offset);
  }

  /**
   * Reads the commonest cell by far: the date of the last, then hh:mm:ss and perhaps a fraction.
   */
  private @Nullable Timestamp onRememberedDay() {
    int start = lastDate.length();
    if (start == 0
        || text.length() < start + 8
        || text.charAt(start + 2) != ':'
        || text.charAt(start + 5) != ':'
        || !text.startsWith(lastDate)) {
      return null;
    }
    int hour = pair(start);
    int minute = pair(start + 3);
    int second = pair(start + 6);
    at = start + 8;
    readFraction();
    if (at == text.length() && hour < 24 && minute < 60 && second < 60) {
      return new Timestamp(
          Timestamp.Kind.LOCAL,
          lastDay * Timestamp.DAY + 3600L * hour + 60L * minute + second,
          fraction,
          0);
    }
    at = 0;
    fraction = 0;
    return null;
  }

  /** Returns the two digits at a place, or 100 if they are not digits. */
  private int pair(int place) {
    char tens = text.charAt(place);
    char ones = text.charAt(place + 1);
    return isDigit(tens) && isDigit(ones) ? 10 * (tens - '0') + (ones - '0') : 100;
  }

  /** Reads the date and what parts it from the time. Most rows repeat the date of the last. */
  private long rememberedDay() {
    if (!lastDate.isEmpty() && text.startsWith(lastDate)) {
      at = lastDate.length();
    } else {
      lastDay = day();
      int end = at;
      skip(BEFORE_TIME);
      lastDate = at > end && lastDay != NONE ? text.substring(0, at) : "";
    }
    skip(BEFORE_TIME);
    return lastDay;
  }

  private long day() {
    if (name(WEEKDAYS) > 0) {
      skip(" ,.");
    }
    int namedFirst = name(MONTHS);
    if (namedFirst > 0) {
      skip(" .-/");
      int day = dayOfMonth();
      skip(" ,-/");
      return date(year(), namedFirst, day);
    }
    int first = dayOfMonth();
    int firstDigits = digits;
    if (firstDigits == 8) {
      return date(first / 10_000, first / 100 % 100, first % 100);
    }
    char separator = next();
    skip(" .-/");
    int named = name(MONTHS);
    int second = named > 0 ? named : number();
    skip(named > 0 ? " ,.-/" : " .-/");
    if (firstDigits == 4) {
      return date(first, second, number());
    }
    int year = year();
    if (digits == 2 && order.is(DateOrder.YMD)) {
      return date(fullYear(first), second, year % 100);
    }
    long dayFirst = date(year, second, first);
    long monthFirst = named > 0 ? NONE : date(year, first, second);
    // Only countries that put the day first write dots, so there it needs no proof.
    if (named > 0 || dayFirst == monthFirst || (separator == '.' && !order.is(DateOrder.MDY))) {
      return dayFirst;
    }
    if (dayFirst == NONE || monthFirst == NONE) {
      order.prove(monthFirst == NONE ? DateOrder.DMY : DateOrder.MDY, text, line);
    }
    return switch (order.assume(DateOrder.DMY, text, line)) {
      case DMY -> dayFirst;
      case MDY -> monthFirst;
      case YMD -> NONE;
    };
  }

  private int dayOfMonth() {
    int day = number();
    if (digits <= 2 && !Character.isLetter(at + 2 < text.length() ? text.charAt(at + 2) : ' ')) {
      skip("stndrh"); // The letters of 1st, 2nd, 3rd and 4th.
    }
    return day;
  }

  private int year() {
    int year = number();
    return digits == 4 ? year : digits == 2 ? fullYear(year) : -1;
  }

  private static int fullYear(int year) {
    return year < 0 || year > 99 ? -1 : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  private static long date(int year, int month, int day) {
    boolean exists =
        year > 0
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day).toEpochDay() : NONE;
  }

  /** Returns the seconds since midnight. With no date, the hours may run past 24. */
  private long clock(boolean dated) {
    int hour = number();
    int minute;
    int second = 0;
    if (dated && digits == 6) {
      second = hour % 100;
      minute = hour / 100 % 100;
      hour /= 10_000;
      readFraction();
    } else {
      String separator = dated && next() == '.' ? "." : ":";
      minute = word(separator) ? twoDigits() : -1;
      if (word(separator)) {
        second = twoDigits();
        readFraction();
      }
    }
    skip(" ");
    boolean morning = word("am") || word("a.m.");
    if (morning || word("pm") || word("p.m.")) {
      hour = hour < 0 || hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
    }
    long seconds = 3600L * hour + 60L * minute + second;
    // A leap second, 60, counts as the first of the next minute.
    boolean valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    return valid && (!dated || seconds <= Timestamp.DAY) ? seconds : NONE;
  }

  private void readFraction() {
    if (next() != '.' && next() != ',') {
      return;
    }
    int start = at + 1;
    at = NumberText.afterDigits(text, start);
    long numerator = 0;
    long denominator = 1;
    for (int i = start, end = Math.min(at, start + FRACTION_DIGITS); i < end; i++) {
      numerator = 10 * numerator + (text.charAt(i) - '0');
      denominator *= 10;
    }
    fraction = (double) numerator / (double) denominator;
  }

  private long offset() {
    boolean named = word("z") || word("utc") || word("gmt");
    int sign = word("+") ? 1 : word("-") || word("−") ? -1 : 0;
    if (sign == 0) {
      return named ? 0 : NONE;
    }
    int hours = number();
    int minutes = 0;
    if (digits == 4) {
      minutes = hours % 100;
      hours /= 100;
    } else if (word(":")) {
      minutes = twoDigits();
    }
    // Java appends the zone's name, and Go its abbreviation. The offset has said it all.
    if (at < text.length() && ZONE_NAME.matcher(text.substring(at)).matches()) {
      at = text.length();
    }
    return hours < 0 || hours > 18 || minutes < 0 || minutes > 59
        ? NONE
        : sign * (3600L * hours + 60L * minutes);
  }

  /** Reads a whole number of up to nine digits, or returns −1. */
  private int number() {
    int start = at;
    int value = 0;
    for (; isDigit(next()); at++) {
      value = 10 * value + (next() - '0');
    }
    digits = at - start;
    return digits == 0 || digits > 9 ? -1 : value;
  }

  private int twoDigits() {
    int value = number();
    return digits <= 2 ? value : -1;
  }

  /** Reads three or more letters of one of the names, and returns its position from 1, or 0. */
  private int name(Enum<?>[] names) {
    int end = at;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    for (int i = 0; end - at >= 3 && i < names.length; i++) {
      if (text.regionMatches(true, at, names[i].name(), 0, end - at)) {
        at = end;
        return i + 1;
      }
    }
    return 0;
  }

  private boolean word(String word) {
    boolean found =
        Character.toLowerCase(next()) == word.charAt(0)
            && (word.length() == 1 || text.regionMatches(true, at, word, 0, word.length()));
    at += found ? word.length() : 0;
    return found;
  }

  private void skip(String characters) {
    while (at < text.length() && !isDigit(next()) && characters.indexOf(next()) >= 0) {
      at++;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private char next() {
    return at < text.length() ? text.charAt(at) : 0;
  }
}
