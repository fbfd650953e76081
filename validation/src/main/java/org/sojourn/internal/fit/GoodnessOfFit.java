package org.sojourn.internal.fit;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import umontreal.ssj.probdist.ChiSquareDist;
import umontreal.ssj.probdist.KolmogorovSmirnovDistQuick;

/**
 * How far a fitted law is from its sample.
 *
 * @param distance Kolmogorov's, allowing for rounding
 * @param pValue Pearson's and Kolmogorov's tests combined by Bonferroni's rule. The first allows
 *     for estimated parameters and sees the tail; the second does not depend on a choice of cells.
 */
record GoodnessOfFit(double distance, double pValue) {
  private static final int LEAST_EXPECTED = 5;
  private static final int MAX_CELLS = 100;

  /** Looking at only so many of the values understates the distance by at most its inverse. */
  private static final int MAX_POINTS = 50_000;

  static GoodnessOfFit of(Likelihood sample, Law law, int parameters) {
    double distance = distance(sample, law);
    double kolmogorov = KolmogorovSmirnovDistQuick.barF(sample.data.size(), distance);
    double pearson = pearson(sample, law, parameters);
    return new GoodnessOfFit(distance, Math.min(1, 2 * Math.min(kolmogorov, pearson)));
  }

  private static double distance(Likelihood sample, Law law) {
    Empirical data = sample.data;
    double half = sample.step / 2;
    double distance = 0;
    double previous = Double.NaN;
    for (int i = 0; i < data.size(); i += data.size() / MAX_POINTS + 1) {
      double x = data.value(i);
      if (x != previous) {
        double before = data.cumulativeProbability(Math.nextDown(x - half));
        double after = data.cumulativeProbability(x + half);
        distance = Math.max(distance, Math.abs(law.cumulativeProbability(x - half) - before));
        distance = Math.max(distance, Math.abs(law.cumulativeProbability(x + half) - after));
      }
      previous = x;
    }
    return distance;
  }

  /** Uses equally likely cells, and halves the last for as long as enough values are expected. */
  private static double pearson(Likelihood sample, Law law, int parameters) {
    int n = sample.data.size();
    int cells =
        (int) Math.min(MAX_CELLS, Math.min(2 * Math.pow(n, 0.4), (double) n / LEAST_EXPECTED));
    double[] edges =
        DoubleStream.concat(
                IntStream.range(1, cells).mapToDouble(i -> (double) i / cells),
                DoubleStream.iterate(
                        0.5 / cells,
                        tail -> cells > 0 && tail * n >= LEAST_EXPECTED,
                        tail -> tail / 2)
                    .map(tail -> 1 - tail))
            .map(p -> sample.edgeAfter(law.quantile(p)))
            .toArray();
    double statistic = 0;
    int used = 0;
    double low = -1;
    for (int i = 0; i <= edges.length; i++) {
      double high = i < edges.length ? edges[i] : Double.POSITIVE_INFINITY;
      double expected = n * Likelihood.chance(law, low, high);
      // Rounding moves the edges, and can leave a cell, or what follows it, nearly empty.
      if (i == edges.length
          || Math.min(expected, n * law.survivalProbability(high)) >= LEAST_EXPECTED - 1) {
        statistic +=
            Math.pow(n * Likelihood.chance(sample.data, low, high) - expected, 2) / expected;
        used++;
        low = high;
      }
    }
    int degreesOfFreedom = used - 1 - parameters;
    return degreesOfFreedom < 1 ? 1 : ChiSquareDist.barF(degreesOfFreedom, 12, statistic);
  }
}
