package org.sojourn.core.internal.statistics;

import java.util.Arrays;

/** Diagnostics of a correlated series that may begin with a transient. */
public final class Mser {
  private Mser() {}

  /**
   * Returns how many leading values to discard by MSER (White, 1997): the number, at most half,
   * that leaves the mean with the least naive standard error.
   */
  public static int truncation(double[] values) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    double mean = 0;
    double squares = 0;
    for (int from = values.length - 1; from >= 0; from--) {
      double kept = values.length - from;
      double step = values[from] - mean;
      mean += step / kept;
      squares += step * (values[from] - mean);
      if (from <= values.length / 2 && squares / (kept * kept) <= least) {
        least = squares / (kept * kept);
        best = from;
      }
    }
    return best;
  }

  /** Returns the correlation between neighbours from an index on; 0 if only rounding varies. */
  public static double neighbourCorrelation(double[] values, int from) {
    double mean = Arrays.stream(values, from, values.length).average().orElse(0);
    double squares = 0;
    double products = 0;
    for (int i = from; i < values.length; i++) {
      squares += (values[i] - mean) * (values[i] - mean);
      products += i > from ? (values[i] - mean) * (values[i - 1] - mean) : 0;
    }
    double noise = RatioInference.ROUNDING * mean;
    return squares > noise * noise * values.length ? products / squares : 0;
  }
}
