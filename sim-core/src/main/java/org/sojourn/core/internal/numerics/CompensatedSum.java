package org.sojourn.core.internal.numerics;

/** A running sum whose rounding error does not grow with the number of terms (Knuth's two-sum). */
public final class CompensatedSum {
  private double sum;
  private double lost;

  /** Adds a term. */
  public void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    lost += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  /** Returns the sum so far. */
  public double value() {
    return Double.isFinite(sum) ? sum + lost : sum;
  }
}
