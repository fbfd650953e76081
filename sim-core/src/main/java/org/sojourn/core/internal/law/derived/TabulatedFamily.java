package org.sojourn.core.internal.law.derived;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.random.Sampler;

/**
 * The family of any law. Where the hazard is linear the density is exponential, and stays so when
 * it is tilted, so each piece of the table is integrated and inverted in closed form.
 */
record TabulatedFamily(HazardTable table) implements ExponentialFamily {
  /** A few times the table's tolerance, since the hazard of a typical draw is a few units. */
  private static final double TABLE_ERROR = 1e-5;

  /**
   * A chord's error is quadratic in its length, so Richardson's extrapolation from the pairs of
   * pieces removes it. A long random walk would otherwise add it up at every step.
   */
  @Override
  public double cumulant(double theta) {
    double peak = peak(theta);
    double fine = Arrays.stream(masses(theta, peak, 1)).sum();
    double coarse = Arrays.stream(masses(theta, peak, 2)).sum();
    return peak + Math.log(fine) + Math.log(fine / coarse) / 3;
  }

  @Override
  public Member member(double theta) {
    double[] cumulative = masses(theta, peak(theta), 1);
    double total = Arrays.stream(cumulative).sum();
    double unresolved = 0;
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      sum += cumulative[k] / total;
      cumulative[k] = sum;
      if (k + 1 < cumulative.length && table.hazardAt(k + 1) < HazardTable.MIN_HAZARD) {
        unresolved = sum;
      }
    }
    return new Inverted(theta, cumulative, TABLE_ERROR + unresolved);
  }

  private double exponent(double theta, int point) {
    return theta * table.place(point) - table.hazardAt(point);
  }

  /** Returns the greatest exponent where there is mass, by which all are lowered. */
  private double peak(double theta) {
    double peak = exponent(theta, table.size() - 1);
    for (int k = 1; k < table.size(); k++) {
      if (table.hazardAt(k) > table.hazardAt(k - 1)) {
        peak = Math.max(peak, Math.max(exponent(theta, k - 1), exponent(theta, k)));
      }
    }
    return peak;
  }

  /** Returns the tilted mass of each piece of so many steps, and then that at the table's end. */
  private double[] masses(double theta, double peak, int stride) {
    double[] masses = new double[(table.size() - 1) / stride + 1];
    for (int k = 0; k + 1 < masses.length; k++) {
      double rise = table.hazardAt((k + 1) * stride) - table.hazardAt(k * stride);
      double start = exponent(theta, k * stride);
      double end = exponent(theta, (k + 1) * stride);
      double change = Math.abs(end - start);
      double mean = change > 0 ? -Math.expm1(-change) / change : 1;
      masses[k] = rise > 0 ? Math.exp(Math.max(start, end) - peak) * rise * mean : 0;
    }
    masses[masses.length - 1] = Math.exp(exponent(theta, table.size() - 1) - peak);
    return masses;
  }

  private final class Inverted implements Member {
    private final double theta;
    private final double[] cumulative;
    private final double error;

    /**
     * For each of as many equal ranges of probability as pieces, its first piece (Chen and Asau).
     */
    private final int[] guide;

    Inverted(double theta, double[] cumulative, double error) {
      this.theta = theta;
      this.cumulative = cumulative;
      this.error = error;
      guide = new int[cumulative.length];
      Arrays.setAll(
          guide, i -> HazardTable.countBelow(cumulative, guide.length, (double) i / guide.length));
    }

    @Override
    public double quantile(double p) {
      int k = guide[(int) (p * guide.length)];
      while (k < cumulative.length - 1 && cumulative[k] < p) {
        k++;
      }
      if (k >= cumulative.length - 1) {
        return table.place(cumulative.length - 1);
      }
      if (table.place(k + 1) == table.place(k)) {
        return table.place(k);
      }
      double before = k == 0 ? 0 : cumulative[k - 1];
      double within = (p - before) / (cumulative[k] - before);
      double change = exponent(theta, k + 1) - exponent(theta, k);
      double share = change > 0 ? 1 - falling(1 - within, -change) : falling(within, change);
      return table.place(k) + share * (table.place(k + 1) - table.place(k));
    }

    /** The quantile of a density on [0, 1] that is proportional to exp(slope·x), for slope ≤ 0. */
    private static double falling(double p, double slope) {
      // On its side of the switch, either form is good to 1e-8 of the piece.
      return slope > -1e-3
          ? p + slope * p * (1 - p) / 2
          : Math.min(1, Math.log(1 - p + p * Math.exp(slope)) / slope);
    }

    @Override
    public double error() {
      return error;
    }

    @Override
    public Sampler sampler(UniformRandomProvider generator) {
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          block[i] = quantile(((generator.nextLong() >>> 12) + 0.5) * 0x1p-52);
        }
      };
    }
  }
}
