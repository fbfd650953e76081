package org.sojourn.internal.calibrate;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.ArrivalPattern;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LogPeriods;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCounts;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.replay.CountChecks;
import org.sojourn.internal.replay.PoissonChecks;
import umontreal.ssj.probdist.ChiSquareDist;

/** Where a log's arrivals are not Poisson at the estimated rates. */
final class ArrivalFindings {
  /** Each test at this level, so that together they rarely raise a false alarm. */
  static final double LEVEL = 0.001;

  /** Pearson's test needs so many arrivals to be due in a group. */
  private static final double DUE = 5;

  /** A long log can prove a trifle, so counts must also vary by this factor more, or less. */
  private static final double TOLERATED_DISPERSION = 1.2;

  /** A window this many ticks long is as good as a whole number of them. */
  private static final int FINE = 50;

  private final RateEstimate estimate;
  private final LogPeriods periods;
  private final double[] counts;

  /** Pearson's statistic, summed over groups, and its degrees of freedom. */
  private static final class Pearson {
    double sum;
    int freedom;

    void add(double count, double due) {
      sum += (count - due) * (count - due) / due;
      freedom++;
    }

    double dispersion() {
      return sum / freedom;
    }

    boolean isHigh() {
      return freedom > 0
          && dispersion() > TOLERATED_DISPERSION
          && ChiSquareDist.barF(freedom, 12, sum) < LEVEL;
    }

    boolean isLow() {
      return freedom > 0
          && dispersion() < 1 / TOLERATED_DISPERSION
          && ChiSquareDist.cdf(freedom, 12, sum) < LEVEL;
    }
  }

  private ArrivalFindings(RateEstimate estimate) {
    this.estimate = estimate;
    periods = estimate.periods;
    counts = periods.arrivals(-1);
  }

  static List<String> of(RateEstimate estimate) {
    if (!estimate.repeats) {
      return atOneRate(estimate.log).stream().toList();
    }
    ArrivalFindings tests = new ArrivalFindings(estimate);
    return Stream.of(tests.betweenPeriods(), tests.betweenCells(), tests.withinCells())
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> atOneRate(LoggedArrivals log) {
    ArrivalPattern pattern =
        log instanceof LoggedCustomers customers
            ? PoissonChecks.of(customers)
            : CountChecks.of((LoggedCounts) log);
    String failed =
        pattern.checks().stream()
            .filter(check -> !check.passed())
            .map(ArrivalPattern.Check::name)
            .collect(Collectors.joining(", "));
    if (failed.isEmpty()) {
      return Optional.empty();
    }
    String advice =
        " If the rate follows the time of day, add %s."
            .formatted(Caller.choose("--period 1d --every 1h", "Options.withPeriod"));
    return Optional.of(
        "The model has Poisson arrivals at one rate and independent services, but the log fails the tests for: %s.%s"
            .formatted(failed, pattern.stationary().orElse(false) ? "" : advice));
  }

  private double due(int cell) {
    return estimate.rates[cell % periods.size()] * estimate.exposures[cell];
  }

  private double total(int period, IntToDoubleFunction ofCell) {
    return IntStream.range(period * periods.size(), (period + 1) * periods.size())
        .mapToDouble(ofCell)
        .sum();
  }

  private Optional<String> betweenPeriods() {
    Pearson test = new Pearson();
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    for (int period = 0; period < periods.periods(); period++) {
      double due = total(period, this::due);
      if (due >= DUE) {
        double count = total(period, cell -> counts[cell]);
        test.add(count, due);
        shares.accept(count / due);
      }
    }
    test.freedom--;
    String name = estimate.periodName();
    boolean weekly = name.equals("day") && shares.getCount() >= 10;
    return Optional.of(test)
        .filter(Pearson::isHigh)
        .map(
            high ->
                "The %ss differ more than Poisson counts allow: they bring from %s%% to %s%% of the usual arrivals, which is %s times the variance. The model has only an average %s, so a busy one will go worse than it says.%s"
                    .formatted(
                        name,
                        Math.round(100 * shares.getMin()),
                        Math.round(100 * shares.getMax()),
                        Numbers.rounded(high.dispersion(), 2),
                        name,
                        weekly ? " If the weekday explains it, make the period a week." : ""));
  }

  /** Allows for each period's total, as a test of independence in a table does. */
  private Optional<String> betweenCells() {
    Pearson test = new Pearson();
    BitSet stretches = new BitSet();
    for (int period = 0; period < periods.periods(); period++) {
      double share = total(period, cell -> counts[cell]) / total(period, this::due);
      int before = test.freedom;
      for (int k = 0, cell = period * periods.size(); k < periods.size(); k++, cell++) {
        if (share * due(cell) >= DUE) {
          test.add(counts[cell], share * due(cell));
          stretches.set(k);
        }
      }
      test.freedom -= test.freedom > before ? 1 : 0;
    }
    test.freedom -= stretches.cardinality() - 1;
    return Optional.of(test)
        .filter(any -> !stretches.isEmpty() && test.isHigh())
        .map(
            high ->
                "The peaks move from one %s to the next: even given its total, a stretch's arrivals vary %s times as much as Poisson counts."
                    .formatted(estimate.periodName(), Numbers.rounded(high.dispersion(), 2)));
  }

  /** Given their number, Poisson arrivals at a constant rate are spread evenly over a cell. */
  private Optional<String> withinCells() {
    if (!(estimate.log instanceof LoggedCustomers customers)) {
      return Optional.empty();
    }
    double tick = PoissonChecks.tick(customers);
    Pearson test = new Pearson();
    for (int cell = 0, first = 0; cell < counts.length; first += (int) counts[cell++]) {
      double length = estimate.length(cell % periods.size());
      int windows = windows(counts[cell], length, tick);
      if (windows > 1 && Math.abs(estimate.exposures[cell] - length) < 1e-6 * length) {
        int[] seen = new int[windows];
        for (int i = first; i < first + counts[cell]; i++) {
          double share = (customers.arrivals[i] - periods.start(cell)) / length;
          seen[Math.min(windows - 1, (int) (share * windows))]++;
        }
        for (int count : seen) {
          test.add(count, counts[cell] / windows);
        }
        test.freedom--;
      }
    }
    if (!test.isHigh() && !test.isLow()) {
      return Optional.empty();
    }
    return Optional.of(
        "Within a stretch the arrivals vary %s times as much as Poisson counts: %s."
            .formatted(
                Numbers.rounded(test.dispersion(), 2),
                test.isHigh()
                    ? "they come in bursts, or their rate changes faster than the stretches"
                    : "they are more regular than the model's, as appointments are"));
  }

  /** Windows that hold unequal numbers of the clock's ticks would seem to differ. */
  private static int windows(double count, double length, double tick) {
    for (int windows : new int[] {6, 4, 3, 2}) {
      double ticks = length / windows / tick;
      if (count >= DUE * windows && (ticks >= FINE || Math.abs(ticks - Math.rint(ticks)) < 1e-6)) {
        return windows;
      }
    }
    return 1;
  }
}
