package org.sojourn.internal.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.ArrivalPattern;
import org.sojourn.ArrivalPattern.Check;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LoggedCounts;
import umontreal.ssj.probdist.ChiSquareDist;

/**
 * Tests whether counts per interval are those of a Poisson process with a constant rate. They can
 * show that they are not, but hide what happens within an interval.
 */
public final class CountChecks {
  /** Intervals are joined until so many arrivals are due, which Pearson's test needs. */
  private static final double DUE = 5;

  private static final int MIN_WINDOWS = 4;
  private static final int DIGITS = 12;

  private CountChecks() {}

  public static ArrivalPattern of(LoggedCounts table) {
    OptionalDouble rate = OptionalDouble.of(table.rate());
    double[] residuals = residuals(table);
    int windows = residuals.length;
    if (windows < MIN_WINDOWS) {
      return new ArrivalPattern(
          rate,
          Optional.empty(),
          Optional.empty(),
          List.of(),
          "There are too few intervals or arrivals to tell whether they are Poisson and stationary.");
    }
    double pearson = Arrays.stream(residuals).map(r -> r * r).sum();
    double upper = ChiSquareDist.barF(windows - 1, DIGITS, pearson);
    double dispersion = pearson / (windows - 1);
    Check counts =
        PoissonChecks.check(
            "Poisson counts",
            "variance over mean",
            dispersion,
            1,
            2 * Math.min(upper, 1 - upper),
            PoissonChecks.TOLERATED_DISPERSION);
    double products =
        IntStream.range(1, windows).mapToDouble(i -> residuals[i] * residuals[i - 1]).sum();
    double correlation = pearson > 0 ? products / pearson : 0;
    Check steady = PoissonChecks.independence("steady rate", correlation, windows);
    boolean drifts = !steady.passed() && correlation > 0;
    if (counts.passed() && steady.passed()) {
      return new ArrivalPattern(
          rate,
          Optional.empty(),
          Optional.of(true),
          List.of(counts, steady),
          "The counts vary as those of Poisson arrivals at a steady rate do. They cannot tell what"
              + " happens within an interval.");
    }
    return new ArrivalPattern(
        rate,
        Optional.of(false),
        drifts ? Optional.of(false) : dispersion < 1 ? Optional.of(true) : Optional.empty(),
        List.of(counts, steady),
        "The arrivals are not Poisson at a steady rate: their counts vary %s times as much.%s"
            .formatted(
                Numbers.rounded(dispersion, 2),
                drifts ? " They are not stationary: the rate changes during the log." : ""));
  }

  /** Returns each window's excess over what is due, in standard deviations of a Poisson count. */
  private static double[] residuals(LoggedCounts table) {
    DoubleStream.Builder residuals = DoubleStream.builder();
    double rate = table.rate();
    double count = 0;
    double from = 0;
    double to = 0;
    for (int row = 0; row < table.counts.length; row++) {
      count += table.counts[row];
      to = Math.max(to, table.ends[row]);
      double due = rate * table.exposure().within(from, to);
      boolean ends = row + 1 == table.counts.length || table.starts[row + 1] >= to - 1e-9 * to;
      if (ends && due >= DUE) {
        residuals.add((count - due) / Math.sqrt(due));
        count = 0;
        from = to;
      }
    }
    return residuals.build().toArray();
  }
}
