package org.sojourn.core.internal.law.family;

import umontreal.ssj.probdist.NormalDist;

/** Functions of the standard normal law's upper tail that differences would get wrong. */
final class NormalTail {
  /** From here on the continued fraction of Mills' ratio is short. */
  static final double FAR = 4;

  private NormalTail() {}

  /** Returns the tail over the density, for z ≥ {@link #FAR}. */
  static double millsRatio(double z) {
    return 1 / (z + 1 / fraction(z));
  }

  /** Returns E[(Z − z)⁺] = φ(z) − zP(Z &gt; z). */
  static double stopLoss(double z) {
    return z < FAR
        ? NormalDist.density01(z) - z * NormalDist.cdf01(-z)
        : NormalDist.density01(z) / (z * fraction(z) + 1);
  }

  /** Laplace's continued fraction from its second level: z + 2/(z + 3/(z + …)). */
  private static double fraction(double z) {
    double denominator = z;
    for (int n = 12 + (int) (500 / (z * z)); n > 1; n--) {
      denominator = z + n / denominator;
    }
    return denominator;
  }
}
