package org.sojourn.core.internal.table.cell;

import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The words in a column's name, for telling what it may hold. */
public final class ColumnWords {
  private static final Pattern BOUNDARY =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu}|\\d)");
  private static final String DATE = "date|day|datum|fecha|día|jour|tanggal|tarih|дата|日付|日期";

  /** These mean a date in one language and something else in another. */
  private static final String PERHAPS_DATE = "tag|dia|data|dato";

  private ColumnWords() {}

  /** Whether a word of the name, in lower case, matches a regular expression. */
  public static boolean has(String name, String word) {
    return BOUNDARY
        .splitAsStream(name)
        .map(part -> part.toLowerCase(Locale.ROOT))
        .anyMatch(Pattern.compile(word).asMatchPredicate());
  }

  /** Returns the unit of time that ends a name, as in "wait (min)" or "took_ms". */
  public static Optional<ChronoUnit> unit(String name) {
    return BOUNDARY
        .splitAsStream(name)
        .reduce((earlier, later) -> later)
        .filter(word -> word.length() > 1 || name.endsWith("(" + word + ")") || name.endsWith("_s"))
        .filter(word -> !has(name, "of|per"))
        .flatMap(TimeUnits::find);
  }

  /** Whether the name suggests dates even of cells that do not look like any. */
  public static boolean namesDateSurely(String name) {
    return namesDate(name) && has(name, DATE);
  }

  /** Whether the name suggests the date on which a row happened. */
  public static boolean namesDate(String name) {
    return has(name, DATE + "|" + PERHAPS_DATE)
        && !has(
            name,
            "birth.*|born|due|expir.*|updated?|modified|hired?|joined|registered|export.*|per");
  }
}
