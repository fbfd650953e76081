package org.sojourn.core.internal.table.cell;

import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether cells such as 09.01.10 are dates or times of day. A reading fits if every cell is
 * valid in it. Where both do, the order of the rows may still tell.
 */
public final class DottedTimes {
  public static final String PATTERN = "H.mm.ss";

  /** Rows that leap back and forth over more years than this are no log of dates. */
  private static final int DAYS_OF_A_LOG = 5 * 366;

  private static final Pattern TRIPLE =
      Pattern.compile("([01]?\\d|2[0-3])\\.([0-5]\\d)\\.([0-5]\\d)([.,]\\d+)?");

  private final Trend dates = new Trend();
  private final Trend times = new Trend();
  private InferredFormat.@Nullable Witness first;
  private boolean startedAsDates;
  private boolean datesFit = true;
  private boolean timesFit = true;

  DottedTimes() {}

  /** Whether the cell has three parts with dots between them, and two digits in the last two. */
  static boolean isTriple(String cell) {
    int dot = cell.length() < 7 ? 0 : cell.charAt(1) == '.' ? 1 : cell.charAt(2) == '.' ? 2 : 0;
    return dot > 0
        && cell.length() >= dot + 6
        && cell.charAt(dot + 3) == '.'
        && (cell.length() == dot + 6
            || (cell.length() > dot + 7
                && ".,".indexOf(cell.charAt(dot + 6)) >= 0
                && NumberText.afterDigits(cell, dot + 7) == cell.length()));
  }

  /** Returns the cell as a time of day, or null if it is none. */
  static @Nullable Timestamp timeOfDay(String cell) {
    Matcher parts = TRIPLE.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    long minutes = 60L * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2));
    double fraction =
        parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4).replace(',', '.'));
    return Timestamp.timeOfDay(60 * minutes + Integer.parseInt(parts.group(3)), fraction);
  }

  /**
   * Reads a cell as the first was read, or returns null if no reading fits any more. What it
   * returns is of no use once {@link #isOverturned} holds.
   *
   * @param date the cell as a date, if it is one
   * @param ordersRows whether this is the column by which a log would be sorted
   */
  @Nullable Timestamp read(String cell, long line, @Nullable Timestamp date, boolean ordersRows) {
    Timestamp time = timeOfDay(cell);
    datesFit &= date != null;
    timesFit &= time != null;
    if (first == null) {
      first = new InferredFormat.Witness(cell, line);
      startedAsDates = datesFit;
    }
    if (ordersRows && date != null && time != null) {
      dates.add(date.day());
      times.add(time.seconds());
    }
    if (datesFit || !timesFit) {
      return datesFit ? date : null;
    }
    return startedAsDates ? new Timestamp(Timestamp.Kind.LOCAL, 0, 0, 0) : time;
  }

  /** Records a date in some other spelling, which times of day would not stand beside. */
  void sawDate() {
    timesFit = false;
  }

  /** Whether cells were read as dates, and are times of day. */
  public boolean isOverturned() {
    return startedAsDates
        && timesFit
        && (!datesFit || (times.isSorted() && !dates.isSorted() && dates.range() > DAYS_OF_A_LOG));
  }

  /** Returns the first such cell, if both readings fit the whole file. */
  public Optional<InferredFormat.Witness> unsettled() {
    boolean areDates = dates.isSorted() && !times.isSorted();
    return Optional.ofNullable(first)
        .filter(cell -> datesFit && timesFit && !areDates && !isOverturned());
  }

  /** Whether a series only rises or only falls, and how far it ranges. */
  private static final class Trend {
    private final LongSummaryStatistics values = new LongSummaryStatistics();
    private long last;
    private boolean rose;
    private boolean fell;

    void add(long value) {
      rose |= values.getCount() > 0 && value > last;
      fell |= values.getCount() > 0 && value < last;
      values.accept(value);
      last = value;
    }

    boolean isSorted() {
      return !(rose && fell);
    }

    long range() {
      return values.getMax() - values.getMin();
    }
  }
}
