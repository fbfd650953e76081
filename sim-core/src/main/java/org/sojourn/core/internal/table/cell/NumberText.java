package org.sojourn.core.internal.table.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile.DecimalMark;

/** Numbers as spreadsheets write them, with either decimal mark and perhaps grouped digits. */
final class NumberText {
  private static final int EXACT_DIGITS = 15;
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}([.,'’_ \\h])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)([.,])(\\d*))?");

  private final InferredFormat<DecimalMark> mark;

  NumberText(InferredFormat<DecimalMark> mark) {
    this.mark = mark;
  }

  /** Returns the number as Java spells it, or null if the cell is not one. */
  @Nullable String plain(String cell, long line) {
    String text = cell.replace('−', '-');
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int wholeEnd = afterDigits(text, start);
    char after = wholeEnd < text.length() ? text.charAt(wholeEnd) : ' ';
    boolean marked = after == '.' || after == ',';
    int end = marked ? afterDigits(text, wholeEnd + 1) : wholeEnd;
    if (end - start == (marked ? 1 : 0)) {
      return null;
    }
    if (end < text.length() && !isExponent(text, end)) {
      return wholeEnd - start <= 3 ? grouped(text, start, line) : null;
    }
    if (!marked) {
      return text;
    }
    DecimalMark seen = markOf(after);
    boolean mayBeThousands =
        end == text.length()
            && end - wholeEnd == 4
            && wholeEnd > start
            && wholeEnd - start <= 3
            && text.charAt(start) != '0';
    if (!mayBeThousands) {
      mark.prove(seen, cell, line);
    } else if (mark.assume(seen, cell, line) != seen) {
      return text.substring(0, wholeEnd) + text.substring(wholeEnd + 1);
    }
    return text.replace(',', '.');
  }

  /**
   * Returns the value of a few digits, with a point if that is known to be the mark, or else NaN.
   */
  double simple(String cell) {
    long digits = 0;
    long scale = 0;
    if (cell.length() > EXACT_DIGITS || afterDigits(cell, 0) == 0) {
      return Double.NaN;
    }
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if (c == '.' && scale == 0 && mark.is(DecimalMark.POINT)) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return (double) digits / (double) Math.max(1, scale);
  }

  /** Returns the value of a number as Java spells it. */
  static double value(String plain) {
    // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
    long digits = 0;
    long scale = 0;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c == '.') {
        scale = 1;
      } else if (c >= '0' && c <= '9' && i < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else {
        return Double.parseDouble(plain);
      }
    }
    return (double) digits / (double) Math.max(1, scale);
  }

  private @Nullable String grouped(String text, int start, long line) {
    Matcher number = GROUPED.matcher(text).region(start, text.length());
    if (!number.matches()) {
      return null;
    }
    String separator = number.group(2);
    String whole = text.substring(0, start) + number.group(1).replace(separator, "");
    if (number.group(3) != null) {
      mark.prove(markOf(number.group(3).charAt(0)), text, line);
      return whole + "." + number.group(4);
    }
    if (separator.equals(".") || separator.equals(",")) {
      mark.prove(separator.equals(".") ? DecimalMark.COMMA : DecimalMark.POINT, text, line);
    }
    return whole;
  }

  private static DecimalMark markOf(char mark) {
    return mark == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static boolean isExponent(String text, int at) {
    if (Character.toLowerCase(text.charAt(at)) != 'e') {
      return false;
    }
    int digits = at + (text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? 2 : 1);
    return digits < text.length() && afterDigits(text, digits) == text.length();
  }

  static int afterDigits(String text, int from) {
    int i = from;
    while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
      i++;
    }
    return i;
  }
}
