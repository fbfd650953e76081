package org.sojourn.core.internal.table.cell;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * Reads the dates and times in one column of the file. Its first cell decides whether the column
 * follows a stated pattern, and which part of it, so that no column is read in two ways.
 */
public final class InstantText {
  /** What the column is known to hold. */
  public enum Part {
    /** The instants by which a log would be sorted. */
    FIRST,
    /** Further instants of a row. */
    LATER,
    /** Further instants of a row whose first has a date and a time of day. */
    LATER_THAN_DATED,
    DATE,
    TIME
  }

  private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
  private static final Pattern WITH_COLON = Pattern.compile("\\d+:.*");

  private final CellParser cells;
  private final Part part;
  private final TimestampText timestamps;
  private boolean decided;
  private @Nullable TimePattern pattern;
  private String lastCell = "";
  private @Nullable Timestamp last;

  public InstantText(CellParser cells, Part part) {
    this.cells = cells;
    this.part = part;
    timestamps = new TimestampText(cells.dateOrder);
    decided = cells.patterns.isEmpty();
  }

  /** Whether the cell starts as 9:30 does. */
  static boolean startsWithClock(String cell) {
    return WITH_COLON.matcher(cell).matches();
  }

  /** Returns the date of a cell in days since 1970, if it has one. */
  public OptionalLong day(String cell, long line) {
    Timestamp stamp = find(cell, line);
    return stamp != null && stamp.hasDate() ? OptionalLong.of(stamp.day()) : OptionalLong.empty();
  }

  /** Returns the instant in a cell, or refuses the cell. */
  Timestamp read(String cell, long line) {
    Timestamp stamp = find(CellParser.brief(cell), line);
    if (stamp != null) {
      return stamp;
    }
    String quoted = Names.quoted(cell);
    if (!cells.patterns.isEmpty()) {
      throw new InputException(
          "%s does not follow the time format %s; correct the cell or the format"
              .formatted(
                  quoted,
                  Names.quoted(String.valueOf(pattern == null ? cells.patterns.get(0) : pattern))));
    }
    List<String> guesses = DigitTimes.patterns(List.of(cell), part);
    String example = part == Part.TIME ? "H.mm" : part == Part.DATE ? "yyMMdd" : "yyMMdd H:mm:ss";
    throw new InputException(
        quoted
            + switch (part) {
              case DATE -> " is not a valid date; write it as in 2024-03-04";
              case TIME -> " is not a valid time of day; write it as in 13:05:00";
              default ->
                  " is not a valid time; write a number, or a timestamp such as 2024-03-04 13:05:00";
            }
            + ", or give its pattern, as in "
            + FileSetting.TIME_FORMAT.spell(
                cells.syntax, guesses.isEmpty() ? example : guesses.get(0)));
  }

  /** Returns the instant in a cell, or null if it holds none of the kind that the column does. */
  @Nullable Timestamp find(String cell, long line) {
    if (part == Part.DATE && cell.equals(lastCell)) {
      return last;
    }
    if (!decided && !decide(cell)) {
      return null;
    }
    Timestamp stamp = pattern == null ? detect(cell, line) : pattern.parse(cell);
    boolean suits =
        stamp != null
            && (part == Part.DATE ? stamp.hasDate() : part != Part.TIME || !stamp.hasDate());
    if (part == Part.DATE) {
      lastCell = cell;
      last = suits ? stamp : null;
    }
    return suits ? stamp : null;
  }

  /**
   * A column may leave the pattern aside only if it is in a spelling that no pattern is needed for.
   */
  private boolean decide(String cell) {
    for (TimePattern form : cells.patterns) {
      boolean suits = part == Part.DATE ? form.hasDate() : part != Part.TIME || !form.hasDate();
      if (pattern == null && suits && form.parse(cell) != null) {
        pattern = form;
        cells.followedPattern = true;
      }
    }
    TimePattern whole = cells.patterns.get(0);
    decided =
        pattern != null
            || YEAR_FIRST.matcher(cell).matches()
            || (whole.hasDate() && startsWithClock(cell))
            || (part == Part.DATE && !whole.hasDate())
            || (part == Part.TIME && !whole.hasTime());
    return decided;
  }

  private @Nullable Timestamp detect(String cell, long line) {
    if (part == Part.DATE || !DottedTimes.isTriple(cell)) {
      Timestamp stamp = timestamps.parse(cell, line);
      if (part == Part.FIRST && stamp != null && stamp.hasDate()) {
        cells.dottedTimes.sawDate();
      }
      return stamp;
    }
    if (part == Part.TIME || part == Part.LATER_THAN_DATED) {
      return DottedTimes.timeOfDay(cell);
    }
    Timestamp date = timestamps.parse(cell, line);
    return cells.file.dateOrder().isPresent()
        ? date
        : cells.dottedTimes.read(cell, line, date, part == Part.FIRST);
  }
}
