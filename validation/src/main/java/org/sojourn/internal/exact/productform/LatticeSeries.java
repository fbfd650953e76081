package org.sojourn.internal.exact.productform;

import java.util.function.IntToDoubleFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * A power series in one variable zᵣ for each closed class, cut at the populations. No coefficient
 * is negative and nothing is subtracted, so rounding errors only add. Each has its own exponent: at
 * a population of 1,000 they span far more than a double does.
 *
 * <p>A coefficient's index has the count of class r as its digit in base Nᵣ + 1.
 */
final class LatticeSeries {
  private final int[] populations;
  private final int[] strides;

  /** From 1 to 2, or 0. */
  private final double[] mantissas;

  private final int[] exponents;

  /** Makes the series 1. */
  LatticeSeries(int[] populations) {
    this.populations = populations;
    strides = new int[populations.length];
    int size = 1;
    for (int r = 0; r < strides.length; r++) {
      strides[r] = size;
      size *= populations[r] + 1;
    }
    mantissas = new double[size];
    exponents = new int[size];
    mantissas[0] = 1;
  }

  private LatticeSeries(LatticeSeries other) {
    populations = other.populations;
    strides = other.strides;
    mantissas = other.mantissas.clone();
    exponents = other.exponents.clone();
  }

  /** Returns Σ hₖuᵏ, for u = Σ demandᵣ·zᵣ, h₀ = 1 and hₖ₊₁/hₖ = ratio(k). */
  static LatticeSeries of(int[] populations, double[] demands, IntToDoubleFunction ratio) {
    LatticeSeries series = new LatticeSeries(populations);
    for (int index = 1; index < series.size(); index++) {
      series.extend(index, series, demands, ratio.applyAsDouble(series.total(index) - 1));
    }
    return series;
  }

  /**
   * Returns this times such a series, whose ratios stay the same from k = steady on. Horner's rule
   * takes one pass for that geometric part, and one for each ratio before it.
   */
  LatticeSeries times(double[] demands, IntToDoubleFunction ratio, int steady) {
    LatticeSeries product = new LatticeSeries(this);
    double last = ratio.applyAsDouble(steady);
    for (int index = 1; index < size(); index++) {
      product.extend(index, this, demands, last);
    }
    for (int k = steady - 1; k >= 0; k--) {
      double factor = ratio.applyAsDouble(k);
      for (int index = size() - 1; index > 0; index--) {
        product.extend(index, this, demands, factor);
      }
    }
    return product;
  }

  /** Sets one coefficient to that of base + factor·u·this. */
  private void extend(int index, LatticeSeries base, double[] demands, double factor) {
    double sum = base.mantissas[index];
    int exponent = base.exponents[index];
    for (int r = 0; r < strides.length; r++) {
      double term =
          demands[r] > 0 && count(index, r) > 0
              ? factor * demands[r] * mantissas[index - strides[r]]
              : 0;
      if (term > 0) {
        int shift = Math.getExponent(term);
        int own = exponents[index - strides[r]] + shift;
        int common = sum == 0 ? own : Math.max(own, exponent);
        sum =
            Ball.shifted(sum, (long) exponent - common)
                + Ball.shifted(term, (long) own - shift - common);
        exponent = common;
      }
    }
    int carry = sum == 0 ? 0 : Math.getExponent(sum);
    mantissas[index] = Ball.shifted(sum, -carry);
    exponents[index] = exponent + carry;
  }

  int size() {
    return mantissas.length;
  }

  /** Returns the step in the index that one customer of class r makes. */
  int stride(int r) {
    return strides[r];
  }

  /** Returns the power of zᵣ at an index. */
  int count(int index, int r) {
    return index / strides[r] % (populations[r] + 1);
  }

  int total(int index) {
    int total = 0;
    for (int r = 0; r < strides.length; r++) {
      total += count(index, r);
    }
    return total;
  }

  /** Returns a coefficient, without the error that the caller must allow for. */
  Ball at(int index) {
    return Ball.scaled(mantissas[index], 0, exponents[index]);
  }
}
