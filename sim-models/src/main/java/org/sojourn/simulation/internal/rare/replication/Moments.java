package org.sojourn.simulation.internal.rare.replication;

/** The mean and spread of a pilot's independent values, which are not negative. */
public final class Moments {
  private long count;
  private double sum;

  /** The root of the sum of squares, which unlike that sum stays within a double. */
  private double norm;

  /** Adds a value. */
  public void add(double value) {
    count++;
    if (value > 0) {
      sum += value;
      norm = Math.hypot(norm, value);
    }
  }

  /** Returns how many were added. */
  public long count() {
    return count;
  }

  /** Returns their mean. */
  public double mean() {
    return sum / (double) count;
  }

  /** Returns their variance over the square of their mean; 0 if all are 0. */
  public double relativeVariance() {
    double n = (double) count;
    return sum == 0 ? 0 : Math.max(0, n * (norm / sum) * (norm / sum) - 1) * n / Math.max(1, n - 1);
  }
}
