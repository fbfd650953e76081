package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.ArrivalPattern;
import org.sojourn.ArrivalPattern.Check;
import org.sojourn.core.internal.numerics.RadixSort;
import org.sojourn.core.internal.random.Streams;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LogClock;
import org.sojourn.internal.log.LoggedCustomers;
import umontreal.ssj.probdist.ChiSquareDist;
import umontreal.ssj.probdist.KolmogorovSmirnovDistQuick;

/**
 * Tests whether arrivals are Poisson with a constant rate. A long log can prove the slightest
 * departure, so a check fails only if its departure is also large enough to matter.
 */
public final class PoissonChecks {
  private static final int MIN_ARRIVALS = 30;

  /**
   * Four checks at this level raise a false alarm in at most 1% of Poisson logs. The two of the
   * gaps' correlation count as one, since they fail together.
   */
  private static final double LEVEL = 0.0025;

  private static final double TOLERATED_DISTANCE = 0.02;
  private static final double TOLERATED_CORRELATION = 0.05;
  static final double TOLERATED_DISPERSION = 0.1;
  static final double TOLERATED_DRIFT = 0.05;
  private static final double FAR_DISTANCE = 0.15;
  private static final double FAR_DISPERSION = 2;

  /** Beyond this squared variation of the gaps, a burst cannot be told from a change of rate. */
  private static final double BURSTY = 4;

  /** A tick of this share of the mean gap begins to hide correlation. */
  private static final double COARSE_TICK = 0.1;

  /** Dates alone show the gaps between arrivals if there are fewer than this many a day. */
  private static final double SPARSE = 0.5;

  private static final int ARRIVALS_A_WINDOW = 10;
  private static final int STRETCHES = 8;
  private static final int DIGITS = 12;

  private final LoggedCustomers customers;
  private final String theory;
  private final double resolution;
  private final double[] times;
  private final int gaps;
  private final double meanGap;
  private final double squaredVariation;

  private PoissonChecks(LoggedCustomers customers) {
    this.customers = customers;
    theory = customers.hasWaits ? "M/G/c" : "M/G/inf";
    resolution = tick(customers);
    times = resolution > 0 ? unrounded() : customers.openArrivals;
    gaps = times.length - 1;
    meanGap = (times[gaps] - times[0]) / gaps;
    squaredVariation =
        IntStream.range(0, gaps).mapToDouble(i -> Math.pow(gap(i) / meanGap - 1, 2)).sum() / gaps;
  }

  /** Returns the step to which the arrivals are rounded, or 0 if they show none. */
  public static double tick(LoggedCustomers customers) {
    return RecordingGrid.tick(customers.arrivals, customers.rounding, customers.context().unit());
  }

  public static ArrivalPattern of(LoggedCustomers customers) {
    double rate = customers.rate();
    LogClock clock = customers.context().clock();
    if (clock.kind() == LogClock.Kind.DATES && !(rate * clock.day() < SPARSE)) {
      return new ArrivalPattern(
          rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          "The log has dates but no times of day, so it cannot tell whether the arrivals are"
              + " Poisson and stationary.");
    }
    if (customers.count() >= MIN_ARRIVALS && rate > 0) {
      return new PoissonChecks(customers).judge();
    }
    boolean few = customers.count() < MIN_ARRIVALS;
    return new ArrivalPattern(
        rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty(),
        few ? Optional.empty() : Optional.of(false),
        Optional.empty(),
        List.of(),
        few
            ? "There are too few arrivals to tell whether they are Poisson and stationary; it takes"
                + " at least 30."
            : "The arrivals are far from Poisson: they all came at one instant.");
  }

  /**
   * Rounding makes equal times, which a Poisson process never has. Spreading each arrival over its
   * tick restores such a process exactly (Brown and others, 2005), and leaves others unlike one.
   */
  private double[] unrounded() {
    UniformRandomProvider generator = Streams.generator(0, 0, 0);
    double[] spread = new double[customers.count()];
    Arrays.setAll(spread, i -> customers.openArrivals[i] + resolution * generator.nextDouble());
    Arrays.sort(spread);
    return spread;
  }

  private double gap(int index) {
    return times[index + 1] - times[index];
  }

  private ArrivalPattern judge() {
    Check shape = exponentialGaps();
    Check bursts = bursts();
    Check overTheLog = steadyRate(Math.max(1, squaredVariation));
    // A daily cycle is sought only to explain a failure, so it adds no false alarm.
    boolean explain = !(shape.passed() && bursts.passed() && overTheLog.passed());
    Optional<Check> daily =
        explain
            ? DailyPattern.steadyThroughTheDay(customers).filter(check -> !check.passed())
            : Optional.empty();
    Check steady = daily.orElse(overTheLog);
    List<Check> checks = new ArrayList<>();
    checks.add(shape);
    checks.add(independence("independent gaps", gapCorrelation(shape.passed()), gaps));
    checks.add(bursts);
    boolean undecided = steady.passed() && squaredVariation > BURSTY && !steadyRate(1).passed();
    if (!undecided) {
      checks.add(steady);
    }
    if (shape.passed() && resolution > COARSE_TICK * meanGap) {
      // Rounding may hide a correlation from the recorded gaps. Once spread, a Poisson process has
      // none, though other streams of independent gaps may.
      double spread = new SerialCorrelation(this::gap, gaps).value();
      checks.add(independence("Poisson once spread", spread, gaps));
    }
    boolean poisson = checks.stream().allMatch(Check::passed);
    Optional<String> byTheClock =
        poisson
            ? Optional.empty()
            : DailyPattern.closedHours(customers, theory)
                .or(() -> daily.map(any -> DailyPattern.followsTheDay(theory)));
    Optional<Boolean> stationary =
        byTheClock.isPresent()
            ? Optional.of(false)
            : undecided ? Optional.empty() : Optional.of(steady.passed());
    String conclusion =
        poisson ? agreement() : byTheClock.orElseGet(() -> disagreement(shape, bursts, stationary));
    double[] services = customers.servedTimes();
    if (Arrays.stream(services).anyMatch(service -> service != services[0])) {
      double correlation = new SerialCorrelation(i -> services[i], services.length).value();
      Check independent = independence("independent service", correlation, services.length);
      checks.add(independent);
      if (!independent.passed()) {
        conclusion +=
            " Successive service times are correlated, which " + theory + " assumes they are not.";
      }
    }
    return new ArrivalPattern(
        OptionalDouble.of(customers.rate()), Optional.of(poisson), stationary, checks, conclusion);
  }

  private String agreement() {
    String finding = "The arrivals look Poisson and stationary enough for " + theory + " to apply.";
    return resolution < meanGap / 2
        ? finding
        : finding
            + " But their times are rounded to steps of "
            + Numbers.rounded(resolution, 3)
            + ", which hides any pattern within a step and distorts the busy periods.";
  }

  private String disagreement(Check shape, Check bursts, Optional<Boolean> stationary) {
    double dispersion = bursts.statistic();
    boolean far =
        (!shape.passed() && shape.statistic() > FAR_DISTANCE)
            || (!bursts.passed() && Math.max(dispersion, 1 / dispersion) > FAR_DISPERSION);
    String how = "";
    if (!bursts.passed()) {
      how =
          (dispersion > 1 ? ": they come in bursts" : ": they are too regular")
              + ", with counts that vary "
              + Numbers.rounded(dispersion, 2)
              + " times as much as Poisson counts";
    } else if (!shape.passed()) {
      how = ": the gaps between them are not exponential";
    }
    String rate =
        stationary
            .map(
                steady ->
                    steady
                        ? "Their rate looks stationary."
                        : "They are not stationary: the rate changes during the log.")
            .orElse("They are too bursty to tell whether they are stationary.");
    return "The arrivals are %s Poisson%s. %s The %s predictions do not apply."
        .formatted(far ? "far from" : "not", how, rate, theory);
  }

  /**
   * Lewis's test. The normalised spacings of exponential gaps are again exponential, so their
   * running shares are a uniform sample whatever the rate, and Kolmogorov's law holds exactly.
   */
  private Check exponentialGaps() {
    double[] sorted = IntStream.range(0, gaps).mapToDouble(this::gap).toArray();
    RadixSort.sort(sorted);
    int points = gaps - 1;
    double below = 0;
    double distance = 0;
    for (int i = 0; i < points; i++) {
      double share = (below + (gaps - i) * sorted[i]) / (gaps * meanGap);
      below += sorted[i];
      distance =
          Math.max(distance, Math.max((i + 1.0) / points - share, share - (double) i / points));
    }
    double p = KolmogorovSmirnovDistQuick.barF(points, distance);
    return check("exponential gaps", "Lewis's distance", distance, 0, p, TOLERATED_DISTANCE);
  }

  /**
   * Returns the correlation of neighbouring gaps, less what the clock may have made. It is that of
   * the recorded gaps: spreading undoes rounding only for a Poisson process, and in any other adds
   * an error that neighbours share. Where the clock is fine enough to show that the gaps are
   * exponential, the spread times tell how much of a negative correlation is due to rounding.
   */
  private double gapCorrelation(boolean exponential) {
    if (resolution == 0) {
      return new SerialCorrelation(this::gap, gaps).value();
    }
    double[] arrivals = customers.openArrivals;
    SerialCorrelation recorded =
        new SerialCorrelation(i -> Math.rint((arrivals[i + 1] - arrivals[i]) / resolution), gaps);
    if (recorded.value() >= 0 || !exponential || resolution > meanGap) {
      return recorded.beyondRounding();
    }
    double spread = new SerialCorrelation(this::gap, gaps).value();
    return Math.max(recorded.value(), Math.min(0, spread));
  }

  static Check independence(String name, double correlation, int count) {
    double p = SerialCorrelation.pValue(correlation, count);
    return check(name, "correlation of neighbours", correlation, 0, p, TOLERATED_CORRELATION);
  }

  private Check bursts() {
    int windows = times.length / ARRIVALS_A_WINDOW;
    double statistic = pearson(windows);
    double upper = ChiSquareDist.barF(windows - 1, DIGITS, statistic);
    double p = 2 * Math.min(upper, ChiSquareDist.cdf(windows - 1, DIGITS, statistic));
    double dispersion = statistic / (windows - 1);
    return check("Poisson counts", "variance over mean", dispersion, 1, p, TOLERATED_DISPERSION);
  }

  /**
   * Compares the rate among 8 stretches, then 64 and so on while they are long, so that a daily
   * cycle shows in a log of months. Counts of a steady stream vary as its gaps' squared variation.
   */
  private Check steadyRate(double allowedDispersion) {
    double leastP = 1;
    double drift = 0;
    int scales = 0;
    int windows = Math.min(STRETCHES, times.length / ARRIVALS_A_WINDOW);
    do {
      double statistic = pearson(windows);
      double p = ChiSquareDist.barF(windows - 1, DIGITS, statistic / allowedDispersion);
      double excess = Math.max(0, statistic - (windows - 1) * allowedDispersion);
      if (p <= leastP) {
        leastP = p;
        drift = Math.sqrt(excess / times.length);
      }
      scales++;
      windows *= STRETCHES;
    } while (times.length >= 100 * allowedDispersion * windows);
    return check(
        "steady rate", "relative spread of the rate", drift, 0, leastP * scales, TOLERATED_DRIFT);
  }

  /** Pearson's statistic for equal windows. The first and last arrivals only mark the ends. */
  private double pearson(int windows) {
    int[] counts = new int[windows];
    for (int i = 1; i < gaps; i++) {
      counts[Math.min(windows - 1, (int) ((times[i] - times[0]) / (gaps * meanGap) * windows))]++;
    }
    double expected = (gaps - 1.0) / windows;
    return Arrays.stream(counts).mapToDouble(count -> Math.pow(count - expected, 2)).sum()
        / expected;
  }

  static Check check(
      String name, String measure, double statistic, double ideal, double p, double tolerated) {
    boolean passed = p >= LEVEL || Math.abs(statistic - ideal) <= tolerated;
    return new Check(name, measure, statistic, ideal, Math.min(1, p), passed);
  }
}
