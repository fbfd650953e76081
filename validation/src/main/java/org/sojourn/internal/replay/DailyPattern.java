package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.sojourn.ArrivalPattern.Check;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.internal.log.LogPeriods;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.OpeningHours;
import umontreal.ssj.probdist.FisherFDist;

/** Closed hours and a rate that follows the time of day, either of which would pass for bursts. */
final class DailyPattern {
  /** An hour in which fewer arrivals are due is left out of the test. */
  private static final double DUE = 1;

  private DailyPattern() {}

  /**
   * Tests whether the hours of the day differ more than one hour does from day to day, by the ratio
   * of their Pearson statistics. It takes a log of two days or more, with times of day.
   */
  static Optional<Check> steadyThroughTheDay(LoggedCustomers customers) {
    return LogPeriods.hoursOfTheDay(customers).flatMap(hours -> test(customers, hours));
  }

  private static Optional<Check> test(LoggedCustomers customers, LogPeriods hours) {
    double[] counts = hours.arrivals(-1);
    double[] exposures = hours.exposures(new ArrayList<>());
    double[] hourCounts = hours.byStretch(counts);
    double[] hourExposures = hours.byStretch(exposures);
    double rate = customers.count() / Arrays.stream(exposures).sum();
    double between = 0;
    double within = 0;
    int tested = 0;
    int repeats = 0;
    for (int hour = 0; hour < hours.size(); hour++) {
      double due = rate * hourExposures[hour];
      if (due < DUE) {
        continue;
      }
      between += Math.pow(hourCounts[hour] - due, 2) / due;
      tested++;
      for (int cell = hour, seen = 0; cell < counts.length; cell += hours.size()) {
        double own = hourCounts[hour] * exposures[cell] / hourExposures[hour];
        if (own > 0) {
          within += Math.pow(counts[cell] - own, 2) / own;
          repeats += seen++ > 0 ? 1 : 0;
        }
      }
    }
    if (tested < 2 || repeats < 2) {
      return Optional.empty();
    }
    double dispersion = Math.max(1, within / repeats);
    double p = FisherFDist.barF(tested - 1, repeats, between / (tested - 1) / dispersion);
    double spread = Math.sqrt(Math.max(0, between - (tested - 1) * dispersion) / customers.count());
    return Optional.of(
        PoissonChecks.check(
            "steady rate",
            "relative spread by hour of the day",
            spread,
            0,
            p,
            PoissonChecks.TOLERATED_DRIFT));
  }

  static String followsTheDay(String theory) {
    return "The arrivals are not stationary: their rate follows the time of day, so the %s predictions do not apply. For a model of that, use %s."
        .formatted(
            theory, Caller.choose("calibrate with --period 1d", "Sojourn.calibrate with a period"));
  }

  /** Names the hours in which next to nobody comes, unless the opening hours are given. */
  static Optional<String> closedHours(LoggedCustomers customers, String theory) {
    return customers.context().hours().isPresent()
        ? Optional.empty()
        : OpeningHours.apparent(customers.context().clock(), customers.arrivals)
            .map(open -> closedHours(customers, open, theory));
  }

  private static String closedHours(LoggedCustomers customers, OpeningHours open, String theory) {
    long strays = Arrays.stream(customers.arrivals).filter(time -> !open.contains(time)).count();
    return "The arrivals are not stationary: %s between %s and %s, so the %s predictions do not apply. If it is closed then, add %s for the rate, load and tests of the open hours."
        .formatted(
            strays == 0 ? "none come" : "only " + strays + " of them came",
            open.clock().timeOfDay(open.closes() % open.clock().day()),
            open.clock().timeOfDay(open.opens()),
            theory,
            Caller.choose("--hours " + open, "Log.withHours for " + open));
  }
}
