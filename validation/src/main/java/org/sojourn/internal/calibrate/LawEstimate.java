package org.sojourn.internal.calibrate;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.Fit;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.fit.CensoredFit;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.fit.Fitting;

/**
 * A law of service or of patience.
 *
 * @param text the law as a model file spells it
 * @param account how it was found
 */
record LawEstimate(String text, String account) {
  private static final int DIGITS = 5;

  /** A longer sample is written as the means of its slices. */
  private static final int MAX_LISTED = 120;

  private static final int BODY_SLICES = 99;
  private static final int TAIL_SLICES = 20;

  /** Returns the best law that fits these service times, or else their own. */
  static LawEstimate service(double[] times, Optional<ChronoUnit> unit) {
    Empirical data = Empirical.of(times);
    String sample = "%s services, of mean %s".formatted(times.length, rounded(data.mean()));
    return Fitting.of(data, unit, List.of())
        .best()
        .map(Fit.Candidate::distribution)
        .filter(law -> hasTheMeanOf(data, law))
        .map(law -> new LawEstimate(law.toString(), "%s fits the %s.".formatted(law, sample)))
        .orElseGet(
            () ->
                new LawEstimate(
                    empirical(data),
                    "no law fits the %s, so their own is used.".formatted(sample)));
  }

  /** A law with a heavy tail can fit a small sample and still have quite another load. */
  private static boolean hasTheMeanOf(Empirical data, Distribution law) {
    double error = Math.sqrt(data.variance() / data.size());
    return Math.abs(law.mean() - data.mean()) <= Math.max(error, 0.02 * data.mean());
  }

  /** Returns the law for services of which only the mean is known. */
  static LawEstimate meanService(double mean) {
    return new LawEstimate(
        mean == 0 ? "deterministic(0)" : "exponential(mean=" + rounded(mean) + ")",
        "the log gives only their mean, %s, so an exponential law is assumed."
            .formatted(rounded(mean)));
  }

  /** Returns the law of patience, of which those who were served show only a lower bound. */
  static LawEstimate patience(CensoredSample sample, CensoredFit fit) {
    String evidence =
        "the %s who left and the %s who were served before their patience ran out"
            .formatted(sample.events(), sample.atRisk(0) - sample.events());
    String beyond =
        " Beyond %s, the longest time in the queue, it is a guess."
            .formatted(rounded(sample.longest()));
    return new LawEstimate(
        fit.law().toString(),
        (fit.isParametric()
                ? "%s, from %s. It is within %s of the Kaplan–Meier estimate."
                    .formatted(fit.law(), evidence, Numbers.rounded(fit.distance(), 2))
                : "no law fits %s, so the Kaplan–Meier estimate is used.".formatted(evidence))
            + beyond);
  }

  /** The top 1% gets finer slices, since it holds much of the variance. The mean is kept. */
  private static String empirical(Empirical data) {
    if (data.size() <= MAX_LISTED) {
      return listed(IntStream.range(0, data.size()).mapToDouble(data::value));
    }
    return "mixture(probs=[0.99, 0.01], laws=[%s, %s])"
        .formatted(slices(data, 0, 0.99, BODY_SLICES), slices(data, 0.99, 1, TAIL_SLICES));
  }

  private static String slices(Empirical data, double from, double to, int count) {
    double width = (to - from) / count;
    return listed(
        IntStream.range(0, count)
            .mapToDouble(k -> sliceMean(data, from + k * width, from + (k + 1) * width)));
  }

  /** Averages the quantile function between two levels. */
  private static double sliceMean(Empirical data, double low, double high) {
    double first = low * data.size();
    double last = Math.min(1, high) * data.size();
    double sum = 0;
    for (int rank = (int) first; rank < last; rank++) {
      sum += data.value(rank) * (Math.min(last, rank + 1) - Math.max(first, rank));
    }
    double mean = sum / (last - first);
    return mean < 1e-9 * data.mean() ? 0 : mean;
  }

  private static String listed(DoubleStream values) {
    return "empirical(values=" + values.mapToObj(LawEstimate::rounded).toList() + ")";
  }

  private static String rounded(double value) {
    return Numbers.rounded(value, DIGITS);
  }
}
