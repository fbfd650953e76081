package org.sojourn.internal.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/**
 * A period of the clock, such as a day, cut into stretches. A cell is one stretch of one of the
 * log's periods; cells are numbered in order of time, from the first stretch of its first period.
 */
public final class LogPeriods {
  private static final int MAX_CELLS = 5_000_000;

  /** A log is taken to begin within a cell if a longer quiet start has less than this chance. */
  private static final double UNLIKELY = 0.01;

  private static final List<String> WEEKDAYS =
      List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

  private final LoggedArrivals log;
  private final LogClock clock;
  private final double[] edges;
  private final double period;

  /** The log's time, 0 or less, at which its first period begins. */
  private final double origin;

  private final int periods;

  /** Takes the edges of the stretches, from 0 to the period. */
  public LogPeriods(LoggedArrivals log, double[] edges) {
    this.log = log;
    this.edges = edges;
    clock = log.context().clock();
    period = edges[edges.length - 1];
    origin = -clock.phase(0, period);
    double count = Math.floor((clock.changes().reading(log.span()) - origin) / period) + 1;
    if (count * size() > MAX_CELLS) {
      throw new InputException(
          "the log spans over 5,000,000 stretches; give longer ones, or the unit of its times");
    }
    periods = (int) count;
  }

  /** Returns the hours of the day, if the log has times of day and is not absurdly long. */
  public static Optional<LogPeriods> hoursOfTheDay(LoggedArrivals log) {
    LogClock clock = log.context().clock();
    boolean known = clock.showsTimeOfDay() || log.context().hours().isPresent();
    double[] edges = IntStream.rangeClosed(0, 24).mapToDouble(h -> h * clock.day() / 24).toArray();
    return known && log.span() < clock.day() * MAX_CELLS / 48
        ? Optional.of(new LogPeriods(log, edges))
        : Optional.empty();
  }

  /** Returns the number of stretches in a period. */
  public int size() {
    return edges.length - 1;
  }

  public double period() {
    return period;
  }

  /** Returns where in the period a stretch begins; number {@link #size()} is its end. */
  public double edge(int stretch) {
    return edges[stretch];
  }

  /** Returns the number of periods that the log touches. */
  public int periods() {
    return periods;
  }

  public int cells() {
    return periods * size();
  }

  /** Returns the cell of a time. One after the log's last period is past {@link #cells()}. */
  public int cell(double time) {
    double since = Math.min(clock.changes().reading(time) - origin, (periods + 1) * period);
    int whole = (int) (since / period);
    int found = Arrays.binarySearch(edges, Math.max(0, since - whole * period));
    return whole * size() + Math.min(size() - 1, found >= 0 ? found : -found - 2);
  }

  /** Returns the log's time at which a cell begins. */
  public double start(int cell) {
    int whole = cell / size();
    return clock.changes().time(origin + whole * period + edges[cell % size()]);
  }

  /**
   * Returns the time of each cell in which an arrival would have been logged. Closed hours, days
   * with no arrival and the time before and after the log do not count.
   */
  public double[] exposures(List<String> notes) {
    Exposure exposure =
        log instanceof LoggedCustomers customers ? exposure(customers, notes) : log.exposure();
    double[] times = new double[cells()];
    for (int cell = 0; cell < times.length; cell++) {
      double time = exposure.within(start(cell), start(cell + 1));
      times[cell] = time > sliver(cell) ? time : 0;
    }
    return times;
  }

  /** Returns an overlap with a cell that is too short to be anything but rounding. */
  private double sliver(int cell) {
    return 1e-6 * (start(cell + 1) - start(cell));
  }

  private Exposure exposure(LoggedCustomers customers, List<String> notes) {
    double[] arrivals = customers.arrivals;
    Optional<OpeningHours> stated = log.context().hours();
    Optional<OpeningHours> apparent = Optional.empty();
    Exposure open;
    if (stated.isPresent()) {
      open = stated.get().days(arrivals, new ArrayList<>()); // The reader has made the note.
    } else if (clock.kind() != LogClock.Kind.NUMBERS || period % clock.day() == 0) {
      // Days are parted in the dead of the night, so that a late call does not add a day.
      apparent = OpeningHours.apparent(clock, arrivals);
      double parting =
          apparent
              .map(hours -> nearestEdge(hours.opens() - (clock.day() - hours.length()) / 2))
              .orElse(0.0);
      open = new OpeningHours(clock, parting, clock.day()).days(arrivals, notes);
    } else {
      open = Exposure.between(origin, start(cells()));
    }
    int first = cell(0);
    int last = cell(log.span());
    // That nobody comes before opening time does not show that the log began late.
    Exposure busy = apparent.map(hours -> hours.days(arrivals, new ArrayList<>())).orElse(open);
    double from = covers(arrivals, first, busy, start(first), 0) ? start(first) : 0;
    double end = start(last + 1);
    return open.cut(from, covers(arrivals, last, busy, log.span(), end) ? end : log.span());
  }

  /** Moves a time of day to where a stretch begins, so that a closed day takes no part of one. */
  private double nearestEdge(double time) {
    double day = clock.day();
    return period % day != 0
        ? time
        : Arrays.stream(edges)
            .map(edge -> edge % day)
            .boxed()
            .min(Comparator.comparingDouble(edge -> Math.abs(Math.IEEEremainder(edge - time, day))))
            .orElseThrow();
  }

  /** Whether chance explains that none of a cell's arrivals came in a quiet part of it. */
  private boolean covers(double[] arrivals, int cell, Exposure open, double from, double to) {
    long count = Arrays.stream(arrivals).filter(time -> cell(time) == cell).count();
    double whole = open.within(start(cell), start(cell + 1));
    double quiet = whole > sliver(cell) ? open.within(from, to) / whole : 0;
    return clock.kind() == LogClock.Kind.DATES
        || Math.pow(1 - quiet, (double) (count - 1)) >= UNLIKELY;
  }

  /** Names a stretch, as in "09:00-10:00", "Mon 09:00-10:00" or "0..5". */
  public String label(int stretch) {
    double day = clock.day();
    double from = edges[stretch];
    double to = edges[stretch + 1];
    boolean week = period == 7 * day && clock.kind() != LogClock.Kind.NUMBERS;
    double minutes = (to - from) / day * 1440;
    int weekday = (int) (from / day + 1e-9);
    if ((period != day && !week)
        || Math.abs(minutes - Math.rint(minutes)) > 1e-6
        || to > (weekday + 1 + 1e-9) * day) {
      return Numbers.rounded(from, 8) + ".." + Numbers.rounded(to, 8);
    }
    return (week ? WEEKDAYS.get(weekday) + " " : "")
        + clock.timeOfDay(from - weekday * day)
        + "-"
        + clock.timeOfDay(to - weekday * day);
  }

  /** Returns the arrivals in each cell, of one class or, for −1, of all. */
  public double[] arrivals(int kind) {
    double[] counts = new double[cells()];
    if (log instanceof LoggedCustomers customers) {
      for (int i = 0; i < customers.count(); i++) {
        counts[cell(customers.arrivals[i])] += kind < 0 || customers.classOf(i) == kind ? 1 : 0;
      }
    } else if (log instanceof LoggedCounts table) {
      for (int row = 0; row < table.counts.length; row++) {
        if (kind < 0 || table.classOf(row) == kind) {
          share(table.starts[row], table.ends[row], table.counts[row], counts);
        }
      }
    }
    return counts;
  }

  /** An interval that crosses cells gives each its share. */
  private void share(double from, double to, double count, double[] counts) {
    for (int cell = cell(from); cell < cells() && start(cell) < to; cell++) {
      double overlap = Math.min(to, start(cell + 1)) - Math.max(from, start(cell));
      if (overlap > (1 - 1e-6) * (to - from)) {
        counts[cell] += count;
      } else if (overlap > sliver(cell)) {
        counts[cell] += count * overlap / (to - from);
      }
    }
  }

  /** Adds up the values of the cells by stretch. */
  public double[] byStretch(double[] byCell) {
    double[] sums = new double[size()];
    for (int cell = 0; cell < byCell.length; cell++) {
      sums[cell % size()] += byCell[cell];
    }
    return sums;
  }
}
