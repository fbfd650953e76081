package org.sojourn.simulation.internal.measure;

import org.sojourn.simulation.internal.engine.Observer;

/** Weighted sums of a function of a variable. Each function has its own loop over a block. */
public abstract class WeightedSums implements Observer, MetricReader {
  double weight;
  double first;
  double second;

  @Override
  public void read(BatchSums batchSums, int metric) {
    batchSums.add(metric, weight, first, second);
    weight = 0;
    first = 0;
    second = 0;
  }

  /** Sums xⁿ. */
  static WeightedSums power(int n) {
    return new WeightedSums() {
      @Override
      public void accept(double[] values, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
          double term = weights[i];
          for (int factor = 0; factor < n; factor++) {
            term *= values[i];
          }
          weight += weights[i];
          first += term;
        }
      }
    };
  }

  /** Sums min(x, n)/n. */
  static WeightedSums shareOf(int n) {
    return new WeightedSums() {
      @Override
      public void accept(double[] values, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
          weight += weights[i];
          first += weights[i] * (Math.min((int) values[i], n) / (double) n);
        }
      }
    };
  }

  /** Sums x − c and its square. With c near the mean, the variance does not cancel. */
  static WeightedSums about(double centre) {
    return new WeightedSums() {
      @Override
      public void accept(double[] values, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
          double distance = values[i] - centre;
          weight += weights[i];
          first += weights[i] * distance;
          second += weights[i] * distance * distance;
        }
      }
    };
  }

  /** Counts the values from low to high, ends included. */
  static WeightedSums between(double low, double high) {
    return new WeightedSums() {
      @Override
      public void accept(double[] values, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
          // The sign bits of the two differences replace a branch that would often mispredict.
          long outside =
              Double.doubleToRawLongBits(values[i] - low)
                  | Double.doubleToRawLongBits(high - values[i]);
          weight += weights[i];
          first +=
              Double.longBitsToDouble(Double.doubleToRawLongBits(weights[i]) & ~(outside >> 63));
        }
      }
    };
  }

  /** Counts the values strictly above a threshold. */
  static WeightedSums above(double threshold) {
    return between(Math.nextUp(threshold), Double.POSITIVE_INFINITY);
  }

  /** Sums exp(−sx). */
  static WeightedSums transform(double s) {
    return new WeightedSums() {
      @Override
      public void accept(double[] values, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
          weight += weights[i];
          first += weights[i] * Math.exp(-s * values[i]);
        }
      }
    };
  }
}
