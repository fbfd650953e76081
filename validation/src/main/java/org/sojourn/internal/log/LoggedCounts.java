package org.sojourn.internal.log;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.RadixSort;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.internal.log.LogRows.Field;

/** A table of arrivals per interval, in order of their starts. Rows may share an interval. */
public final class LoggedCounts implements LoggedArrivals {
  public final double[] starts;
  public final double[] ends;
  public final double[] counts;

  private final double @Nullable [] services;
  private final double @Nullable [] classes;
  private final LogContext context;
  private final Exposure exposure;

  LoggedCounts(LogRows rows, LogContext context) {
    this.context = context;
    starts = rows.get(Field.ARRIVAL);
    ends = rows.get(Field.END);
    counts = rows.get(Field.COUNT);
    services = rows.find(Field.SERVICE);
    classes = rows.find(Field.CLASS);
    exposure = Exposure.union(starts, ends);
  }

  /** Returns the commonest positive gap between sorted times, or NaN if they are all equal. */
  static double usualGap(double[] times, Optional<ChronoUnit> unit) {
    double[] gaps = times.length < 2 ? new double[0] : RecordingGrid.gaps(times, unit);
    RadixSort.sort(gaps);
    double rounding = RecordingGrid.rounding(times[0], times[times.length - 1]);
    double usual = Double.NaN;
    int most = 0;
    for (int first = 0, last = 0; last < gaps.length; last++) {
      first = gaps[last] - gaps[first] > rounding ? last : first;
      if (gaps[first] > rounding && last - first >= most) {
        most = last - first + 1;
        usual = gaps[first];
      }
    }
    return usual;
  }

  @Override
  public LogContext context() {
    return context;
  }

  @Override
  public long total() {
    return (long) Arrays.stream(counts).sum();
  }

  @Override
  public double span() {
    return Arrays.stream(ends).max().orElseThrow();
  }

  @Override
  public Exposure exposure() {
    return exposure;
  }

  @Override
  public double rate() {
    return (double) total() / exposure.total();
  }

  @Override
  public double meanService() {
    return meanService(row -> true);
  }

  /** Returns the mean service time in some rows, or NaN if they have none. */
  public double meanService(IntPredicate whose) {
    double work = 0;
    double customers = 0;
    for (int row = 0; services != null && row < counts.length; row++) {
      if (whose.test(row) && counts[row] > 0) {
        work += counts[row] * services[row];
        customers += counts[row];
      }
    }
    return work / customers;
  }

  @Override
  public int classOf(int row) {
    return classes == null ? 0 : (int) classes[row];
  }
}
