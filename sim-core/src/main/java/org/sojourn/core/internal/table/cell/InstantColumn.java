package org.sojourn.core.internal.table.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * Reads a column of instants, or one of dates joined to one of times. A time of day in any but the
 * row's first such column takes the date of that one.
 */
public final class InstantColumn {
  /** A time of day further than this before the row's first instant is on the next day. */
  private static final int HALF_A_DAY = Timestamp.DAY / 2;

  private static final String CLOCK = "\\d\\d?[.:]\\d\\d(?::\\d\\d)?(?: ?[ap]m)?";

  /** After a date the hyphen needs its spaces, or it would be the sign of an offset. */
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?i)(%1$s(?= ?-)|(?:.* )?%1$s(?= - | ?–| to ))(?: ?[-–] ?| to )(%1$s)".formatted(CLOCK));

  private static final Pattern HOUR_DOT =
      Pattern.compile("(?<=^| )(\\d\\d?)\\.(?=\\d\\d(?: ?[apAP][mM])?$)");

  private final CellParser cells;
  private final TimeAxis axis;
  private final @Nullable InstantColumn first;
  private final boolean sharesDate;
  private final InstantText dates;
  private @Nullable InstantText text;
  private boolean timeComesFirst;
  private boolean holdsIntervals;
  private boolean sawClock;
  private @Nullable Timestamp current;
  private long currentLine;
  private boolean passedMidnight;
  private double end = Double.NaN;

  /**
   * Starts a column.
   *
   * @param first the row's first column of instants, or null if this is it
   * @param sharesDate whether both are joined to the same column of dates
   */
  public InstantColumn(
      CellParser cells, TimeAxis axis, @Nullable InstantColumn first, boolean sharesDate) {
    this.cells = cells;
    this.axis = axis;
    this.first = first;
    this.sharesDate = sharesDate;
    dates = new InstantText(cells, InstantText.Part.DATE);
  }

  /** Whether a cell is a stretch of time such as 11.50 - 11.55. */
  public static boolean isInterval(String cell) {
    return INTERVAL.matcher(CellParser.brief(cell)).matches();
  }

  /** Returns the place on the axis of a cell, or of two joined cells. */
  public double read(String cell, @Nullable String joined, long line) {
    String number = joined == null && cells.patterns.isEmpty() ? cells.number(cell, line) : null;
    if (number != null) {
      return axis.place(number, cell, line);
    }
    Timestamp stamp = instant(cell, joined, line);
    if (first == null && stamp.kind() == Timestamp.Kind.ZONED) {
      axis.noteOffset(stamp);
    }
    double place = axis.place(stamp, cell, line);
    if (holdsIntervals) {
      end =
          axis.place(
              endOf(stamp, joined == null || timeComesFirst ? cell : joined, line), cell, line);
    }
    return place;
  }

  Timestamp instant(String cell, @Nullable String joined, long line) {
    InstantText own = text == null ? begin(cell, joined) : text;
    String time = joined == null || timeComesFirst ? cell : joined;
    Timestamp stamp = own.read(holdsIntervals ? side(time, 1) : time, line);
    boolean borrowsDate = joined == null ? !stamp.hasDate() : sharesDate;
    if (joined != null) {
      stamp = dates.read(timeComesFirst ? joined : cell, line).at(stamp);
    }
    passedMidnight = false;
    Timestamp anchor = first == null || first.currentLine != line ? null : first.current;
    if (borrowsDate && anchor != null && anchor.hasDate()) {
      stamp = stamp.hasDate() ? stamp : anchor.at(stamp);
      passedMidnight = stamp.seconds() < anchor.seconds() - HALF_A_DAY;
      stamp = passedMidnight ? stamp.nextDay() : stamp;
    }
    sawClock = sawClock || joined != null || holdsIntervals || !stamp.isMidnight();
    current = stamp;
    currentLine = line;
    return stamp;
  }

  private InstantText begin(String cell, @Nullable String joined) {
    timeComesFirst =
        joined != null && InstantText.startsWithClock(cell) && !InstantText.startsWithClock(joined);
    holdsIntervals = isInterval(joined == null || timeComesFirst ? cell : joined);
    InstantText.Part part;
    if (joined != null) {
      part = InstantText.Part.TIME;
    } else if (first == null) {
      part = InstantText.Part.FIRST;
    } else {
      part =
          first.sawClock && axis.hasDates()
              ? InstantText.Part.LATER_THAN_DATED
              : InstantText.Part.LATER;
    }
    text = new InstantText(cells, part);
    return text;
  }

  private String side(String cell, int side) {
    Matcher ends = INTERVAL.matcher(CellParser.brief(cell));
    if (!ends.matches()) {
      throw new InputException(
          Names.quoted(cell) + " is not an interval, as the first cell is; write them all alike");
    }
    String time = ends.group(side);
    return side == 1 && isStated(time) ? time : HOUR_DOT.matcher(time).replaceFirst("$1:");
  }

  private boolean isStated(String time) {
    return cells.patterns.stream().anyMatch(pattern -> pattern.parse(time) != null);
  }

  private Timestamp endOf(Timestamp start, String cell, long line) {
    Timestamp time = new TimestampText(cells.dateOrder).parse(side(cell, 2), line);
    if (time == null) {
      throw new InputException(
          Names.quoted(cell) + " does not end at a valid time; correct the cell");
    }
    Timestamp stamp = start.at(time);
    if (stamp.seconds() > start.seconds()) {
      return stamp;
    }
    if (start.seconds() - stamp.seconds() <= HALF_A_DAY && !stamp.isMidnight()) {
      throw new InputException(
          Names.quoted(cell)
              + " does not end after it starts; write both times on the 24-hour clock");
    }
    return stamp.nextDay();
  }

  public boolean holdsIntervals() {
    return holdsIntervals;
  }

  /** Returns where the interval that was read last ends. */
  public double end() {
    return end;
  }

  /** Whether the time that was read last was taken to be on the day after its row's date. */
  public boolean passedMidnight() {
    return passedMidnight;
  }

  /** Whether any cell has had a time of day. */
  public boolean sawClock() {
    return sawClock;
  }
}
