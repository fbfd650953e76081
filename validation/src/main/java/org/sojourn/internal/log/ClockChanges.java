package org.sojourn.internal.log;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.sojourn.core.internal.table.TimeColumns;

/**
 * Relates time as it passes to the reading of a clock that is put forward and back, as for daylight
 * saving. Both are 0 at time 0. A clock that is put back is taken to stand still instead, so that
 * readings never fall and a repeated hour is one long hour.
 */
final class ClockChanges {
  static final ClockChanges NONE = new ClockChanges(new double[0], new double[] {0});

  /**
   * Offsets that change more often than this, or by over an hour, are those of different places.
   */
  private static final int DAYS_APART = 7;

  /** Most countries change their clocks at this hour, or within an hour of it. */
  private static final int USUAL_HOUR = 2;

  /** A clock stands still this share of a day early, so that rounding leaves it in its hour. */
  private static final double EARLY = 1e-8;

  private final double[] times;

  /** At k, how far the clock is ahead after k changes. */
  private final double[] leads;

  private ClockChanges(double[] times, double[] leads) {
    this.times = times;
    this.leads = leads;
  }

  /**
   * Places each change between the last row in the old offset and the first in the new. It returns
   * nothing if the offsets are not those of one clock.
   *
   * @param arrivals the table's instants, in order
   */
  static Optional<ClockChanges> of(TimeColumns table, double[] arrivals) {
    NavigableMap<Double, Double> seen = table.clockChanges();
    LogClock fixed = LogClock.of(table, 0, 0);
    double day = fixed.day();
    double hour = day / 24;
    double[] times = new double[seen.size()];
    double[] leads = new double[seen.size() + 1];
    int k = 0;
    int row = 0;
    double last = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, Double> change : seen.entrySet()) {
      double time = change.getKey();
      while (row < arrivals.length && arrivals[row] < time) {
        row++;
      }
      leads[k + 1] = change.getValue();
      if (row > 0) {
        if (time - last < DAYS_APART * day || Math.abs(leads[k + 1] - leads[k]) > 1.001 * hour) {
          return Optional.empty();
        }
        double usual = time - fixed.phase(time + leads[k] - USUAL_HOUR * hour, day);
        double whole = time - fixed.phase(time + leads[k], hour);
        time = usual > arrivals[row - 1] ? usual : whole > arrivals[row - 1] ? whole : time;
        last = time;
      }
      times[k] = leads[k + 1] < leads[k] ? time - EARLY * day : time;
      k++;
    }
    return Optional.of(new ClockChanges(times, leads));
  }

  /** Returns how far the clock is ahead at a time. */
  double lead(double time) {
    return leads[passed(time)];
  }

  /** Returns the later changes, with times and readings that count from an instant. */
  ClockChanges since(double start) {
    int k = passed(start);
    return new ClockChanges(
        Arrays.stream(times).skip(k).map(time -> time - start).toArray(),
        Arrays.stream(leads).skip(k).map(lead -> lead - leads[k]).toArray());
  }

  double reading(double time) {
    int k = passed(time);
    return k == 0 ? time : Math.max(times[k - 1] + leads[k - 1], time + leads[k]);
  }

  /** Returns when the clock reaches a reading, or skips it. */
  double time(double reading) {
    int k = times.length;
    while (k > 0 && reading <= times[k - 1] + leads[k - 1]) {
      k--;
    }
    return k == 0 ? reading : Math.max(times[k - 1], reading - leads[k]);
  }

  private int passed(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
