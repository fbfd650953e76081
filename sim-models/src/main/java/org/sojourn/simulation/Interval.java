package org.sojourn.simulation;

/** A confidence interval. After correction for skew it need not be centred on its estimate. */
public record Interval(double low, double high) {
  /** Returns half the interval's length. */
  public double halfWidth() {
    return (high - low) / 2;
  }

  /** Whether the value lies in the interval, ends included. */
  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
