package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.internal.log.LogPeriods;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.WaitTotals;

/**
 * A log by hour of the day.
 *
 * @param hours those that were open and logged, in order
 * @param threshold the longest wait that meets the service level
 */
public record HourlyProfile(List<Hour> hours, double threshold) {
  /** Below this share of the peak rate, a few stray arrivals would set the scale of a chart. */
  public static final double STRAY = 0.02;

  /**
   * The customers who arrived in one hour of the day. What the log does not show is NaN.
   *
   * @param hour from 0 to 23
   * @param rate the arrivals per hour of logged time
   */
  public record Hour(
      int hour,
      String label,
      double rate,
      double meanWait,
      double serviceLevel,
      double abandonment) {}

  static Optional<HourlyProfile> of(LoggedArrivals log) {
    return LogPeriods.hoursOfTheDay(log).map(stretches -> of(log, stretches));
  }

  private static HourlyProfile of(LoggedArrivals log, LogPeriods stretches) {
    double[] arrivals = stretches.byStretch(stretches.arrivals(-1));
    double[] exposures = stretches.byStretch(stretches.exposures(new ArrayList<>()));
    LoggedCustomers customers = log instanceof LoggedCustomers each ? each : null;
    double threshold = customers == null ? Double.NaN : WaitTotals.threshold(customers);
    List<WaitTotals> totals =
        customers == null
            ? List.of()
            : WaitTotals.of(
                customers, 24, i -> stretches.cell(customers.arrivals[i]) % 24, threshold);
    boolean waits = customers != null && customers.hasWaits;
    boolean outcomes = customers != null && customers.hasOutcomes;
    List<Hour> hours =
        IntStream.range(0, 24)
            .filter(h -> exposures[h] > 0)
            .mapToObj(
                h ->
                    new Hour(
                        h,
                        stretches.label(h),
                        arrivals[h] / exposures[h] * stretches.edge(1),
                        waits ? totals.get(h).meanWait() : Double.NaN,
                        waits ? totals.get(h).serviceLevel() : Double.NaN,
                        outcomes ? totals.get(h).abandonment() : Double.NaN))
            .toList();
    return new HourlyProfile(hours, threshold);
  }
}
