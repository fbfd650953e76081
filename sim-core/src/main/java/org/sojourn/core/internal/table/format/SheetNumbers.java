package org.sojourn.core.internal.table.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes a workbook's numbers as text. Dates and times are numbers of days that only their format
 * tells apart; see ECMA-376, part 1, on number formats and date systems.
 */
final class SheetNumbers {
  private static final long DAY = 86_400_000;

  /** A time of day is a fraction. With a year's days before it, it has a date that is not shown. */
  private static final int DAYS_OF_A_DATE = 366;

  /** The day after 31 December 9999. */
  private static final int LAST_DAY = 2_958_466;

  /** A spreadsheet shows 15 digits, and the rest are the rounding of its formulas. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm|a/p");

  private enum Meaning {
    NUMBER,
    DATE,
    TIME,
    ELAPSED
  }

  private final boolean countsFrom1904;
  private final boolean decimalComma;
  private final Map<Integer, Meaning> meanings = new HashMap<>();

  /** The decimal mark is that of the cells that hold numbers as text. */
  SheetNumbers(boolean countsFrom1904, boolean decimalComma) {
    this.countsFrom1904 = countsFrom1904;
    this.decimalComma = decimalComma;
  }

  String text(BigDecimal number, int formatId, String format) {
    Meaning meaning = meanings.computeIfAbsent(formatId, id -> meaning(id, format));
    double days = number.doubleValue();
    if (meaning == Meaning.NUMBER || !(Math.abs(days) < LAST_DAY)) {
      return plain(number);
    }
    long millis = Math.round(Math.abs(days) * DAY);
    if (days < 0
        || meaning == Meaning.ELAPSED
        || days < (meaning == Meaning.TIME ? DAYS_OF_A_DATE : 1)) {
      return (days < 0 && millis > 0 ? "-" : "") + clock(millis);
    }
    long day = millis / DAY;
    // The 1900 system counts a 29 February that the year did not have.
    LocalDate zero =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day > 60 ? 30 : 31);
    return zero.plusDays(day) + (millis % DAY == 0 ? "" : " " + clock(millis % DAY));
  }

  private String plain(BigDecimal number) {
    BigDecimal shown = (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros();
    String text = Math.abs((long) shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
    return decimalComma ? text.replace('.', ',') : text;
  }

  private static String clock(long millis) {
    long seconds = millis / 1000;
    String fraction =
        millis % 1000 == 0 ? "" : "." + String.valueOf(1000 + millis % 1000).substring(1);
    return twoDigits(seconds / 3600)
        + ":"
        + twoDigits(seconds / 60 % 60)
        + ":"
        + twoDigits(seconds % 60)
        + fraction;
  }

  private static String twoDigits(long value) {
    return (value < 10 ? "0" : "") + value;
  }

  private static Meaning meaning(int id, String format) {
    if (format.isEmpty()) {
      // The built-in formats of East Asian and Thai spreadsheets, which a file need not spell out.
      boolean dated = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
      return id == 79 ? Meaning.ELAPSED : dated ? Meaning.TIME : Meaning.NUMBER;
    }
    String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("[")) {
      return Meaning.ELAPSED;
    }
    boolean timed = codes.contains("h") || codes.contains("s");
    if (codes.contains("y") || (!timed && (codes.contains("d") || codes.contains("m")))) {
      return Meaning.DATE;
    }
    return timed ? Meaning.TIME : Meaning.NUMBER;
  }
}
