package org.sojourn.core.internal.numerics;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.sojourn.core.InputException;

/** Liₙ(x) = Σ xᵏ/kⁿ, for integer n, continued to every real x ≤ 1. */
public final class Polylogarithm {
  private static final int MIN_ORDER = -200;

  /** Each term of the accelerated alternating series gains a factor 3 + √8. */
  private static final int ALTERNATING_TERMS = 24;

  private static final double NEGLIGIBLE = 1e-18;

  private Polylogarithm() {}

  /** Returns Liₙ(x): positive infinity at the pole x = 1 of orders up to 1, and NaN for x > 1. */
  public static double value(int n, double x) {
    if (!(x <= 1)) {
      return Double.NaN;
    }
    if (n <= 0) {
      return rational(n, x);
    }
    if (n == 1) {
      return -Math.log1p(-x);
    }
    if (Math.abs(x) <= 0.5) {
      return series(n, x);
    }
    if (x < -1) {
      return -fermiDirac(n, Math.log(-x));
    }
    if (x < 0) {
      return -alternating(n, -x);
    }
    double weight = Math.pow(2, 1.0 - n);
    // The duplication formula has positive terms only, and repeated squaring soon reaches 1/2.
    return x == 1 ? alternating(n, 1) / (1 - weight) : weight * value(n, x * x) + alternating(n, x);
  }

  /** Returns −Liₙ(−e^μ) for n ≥ 1, even where e^μ is beyond a double. */
  public static double fermiDirac(int n, double mu) {
    if (mu <= 0) {
      return -value(n, -Math.exp(mu));
    }
    // The inversion formula: (−1)ⁿ Liₙ(−e^(−μ)) + 2 Σ η(n − j) μʲ/j!, over j of the parity of n.
    double sum = (n % 2 == 0 ? -1 : 1) * fermiDirac(n, -mu);
    double power = 1;
    for (int j = 0; j <= n && Double.isFinite(sum); j++) {
      if ((n - j) % 2 == 0) {
        sum += j == n ? power : 2 * alternating(n - j, 1) * power;
      }
      if (j > mu && power < NEGLIGIBLE * sum) {
        break;
      }
      power *= mu / (j + 1);
    }
    return sum;
  }

  private static double series(int n, double x) {
    double sum = 0;
    double power = x;
    for (int k = 2; ; k++) {
      power *= x;
      double term = power / Math.pow(k, n);
      sum += term;
      if (Math.abs(term) <= NEGLIGIBLE * Math.abs(x)) {
        return x + sum;
      }
    }
  }

  /** Returns −Liₙ(−x) for x in (0, 1], as accelerated by Cohen, Villegas and Zagier (2000). */
  private static double alternating(int n, double x) {
    int terms = ALTERNATING_TERMS;
    double growth = Math.pow(3 + Math.sqrt(8), terms);
    double total = (growth + 1 / growth) / 2;
    double step = -1;
    double weight = -total;
    double power = 1;
    double sum = 0;
    for (int k = 0; k < terms; k++) {
      weight = step - weight;
      power *= x;
      sum += weight * power / Math.pow(k + 1, n);
      step *= (double) (k + terms) * (k - terms) / ((k + 0.5) * (k + 1));
    }
    return sum / total;
  }

  /** Li₋ₘ(x) = x Aₘ(x)/(1 − x)^(m+1). The Eulerian polynomial cancels, so it needs long digits. */
  private static double rational(int n, double x) {
    if (n < MIN_ORDER) {
      throw new InputException("the order of polylog must be at least " + MIN_ORDER);
    }
    if (x == 1) {
      return Double.POSITIVE_INFINITY;
    }
    if (Double.isInfinite(x)) {
      return n == 0 ? -1 : 0;
    }
    int m = -n;
    MathContext digits = new MathContext(50 + 3 * m);
    BigDecimal argument = new BigDecimal(x);
    BigDecimal polynomial = BigDecimal.ZERO;
    for (BigInteger coefficient : eulerianNumbers(m)) {
      polynomial = polynomial.multiply(argument).add(new BigDecimal(coefficient), digits);
    }
    BigDecimal pole = BigDecimal.ONE.subtract(argument).pow(m + 1, digits);
    return polynomial.multiply(argument).divide(pole, digits).doubleValue();
  }

  private static BigInteger[] eulerianNumbers(int m) {
    BigInteger[] row = new BigInteger[Math.max(m, 1)];
    Arrays.fill(row, BigInteger.ZERO);
    row[0] = BigInteger.ONE;
    for (int size = 2; size <= m; size++) {
      for (int k = size - 1; k > 0; k--) {
        row[k] =
            row[k]
                .multiply(BigInteger.valueOf(k + 1L))
                .add(row[k - 1].multiply(BigInteger.valueOf((long) size - k)));
      }
    }
    return row;
  }
}
