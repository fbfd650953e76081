package org.sojourn.core.internal.statistics;

/**
 * The delta method for a function of ratios, corrected to second order.
 *
 * <p>With residuals d, weights w that sum to 1 and σ² = Σd², let γ = Σd³/σ³ and c = Σdw/σ. The
 * studentised error T has mean c − γ/2 and third cumulant 6c − 2γ, so T + (γ/3 − c)T² + γ/6 is
 * normal to second order. This is Hall's (1992) transformation, with c added for the random
 * denominator; it removes both the skew and the bias of a ratio.
 *
 * @param value the estimate
 * @param standardError σ, corrected for the fitted mean
 * @param diagnostics how far that can be trusted
 * @param bend the coefficient of T²
 */
public record RatioInference(
    double value, double standardError, GroupDiagnostics diagnostics, double bend)
    implements Inference {
  /** Long sums of one constant differ by up to about this much. */
  public static final double ROUNDING = 1e-9;

  /** Estimates a function of the groups' means. */
  public static RatioInference of(Groups groups, SmoothFunction form) {
    return of(groups.size(), groups.weights, groups.firsts, groups.seconds, form);
  }

  static RatioInference of(
      int size, double[] weights, double[] firsts, double[] seconds, SmoothFunction form) {
    double weight = 0;
    double a = 0;
    double b = 0;
    for (int k = 0; k < size; k++) {
      weight += weights[k];
      a += firsts[k];
      b += seconds[k];
    }
    if (!(weight > 0)) {
      return new RatioInference(Double.NaN, Double.NaN, GroupDiagnostics.NONE, 0);
    }
    a /= weight;
    b /= weight;
    SmoothFunction.Tangent tangent = form.at(a, b);
    // Residuals are taken relative to their terms, or their fourth powers could leave a double.
    double scale = Math.abs(tangent.byFirst() * a) + Math.abs(tangent.bySecond() * b);
    double byFirst = scale > 0 ? tangent.byFirst() / scale / weight : 0;
    double bySecond = scale > 0 ? tangent.bySecond() / scale / weight : 0;
    double perWeight = 1 / weight;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    double withWeight = 0;
    double concentration = 0;
    int observed = 0;
    for (int k = 0; k < size; k++) {
      double d = byFirst * (firsts[k] - a * weights[k]) + bySecond * (seconds[k] - b * weights[k]);
      double share = weights[k] * perWeight;
      squares += d * d;
      cubes += d * d * d;
      fourths += d * d * d * d;
      withWeight += d * share;
      concentration += share * share;
      observed += share > 0 ? 1 : 0;
    }
    double degreesOfFreedom = Math.max(0, 1 / concentration - 1);
    if (!(squares > 0 && degreesOfFreedom > 0)) {
      return new RatioInference(
          tangent.value(), 0, new GroupDiagnostics(observed, 0, degreesOfFreedom, 0, observed), 0);
    }
    double sigma = Math.sqrt(squares);
    double skew = cubes / (squares * sigma);
    int varied = observed - atCommonestExtreme(size, weights, firsts);
    return new RatioInference(
        tangent.value(),
        scale * sigma * Math.sqrt(1 + 1 / degreesOfFreedom),
        new GroupDiagnostics(observed, varied, degreesOfFreedom, skew, squares * squares / fourths),
        skew / 3 - withWeight / sigma);
  }

  /** Counts the groups whose mean is the least, or the greatest if more are. */
  private static int atCommonestExtreme(int size, double[] weights, double[] firsts) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      if (weights[k] > 0 && firsts[k] < least * weights[k]) {
        least = firsts[k] / weights[k];
      }
      if (weights[k] > 0 && firsts[k] > greatest * weights[k]) {
        greatest = firsts[k] / weights[k];
      }
    }
    int atLeast = 0;
    int atGreatest = 0;
    for (int k = 0; k < size; k++) {
      double slack = ROUNDING * Math.abs(firsts[k]);
      if (weights[k] > 0) {
        atLeast += Math.abs(firsts[k] - least * weights[k]) <= slack ? 1 : 0;
        atGreatest += Math.abs(firsts[k] - greatest * weights[k]) <= slack ? 1 : 0;
      }
    }
    return Math.max(atLeast, atGreatest);
  }

  @Override
  public double limit(double t) {
    return limit(t, bend);
  }

  /** Inverts the transformation by an exponential, which unlike the quadratic is monotone. */
  private double limit(double t, double a) {
    double shifted = t + diagnostics.skew() / 6;
    double errors = a == 0 ? shifted : StrictMath.expm1(2 * a * shifted) / (2 * a);
    return value + errors * standardError;
  }

  @Override
  public Inference afterSelection() {
    return new Selected(this);
  }

  /**
   * A run that stops at the first narrow interval has often missed its share of large cycles, so it
   * understates both the skew and the noise of its variance. The bend on the long side and the
   * squared noise are doubled; the factor was calibrated on queues, with other seeds than those of
   * the coverage study. Both corrections vanish as the run grows.
   */
  private record Selected(RatioInference plain) implements Inference {
    @Override
    public double value() {
      return plain.value;
    }

    @Override
    public double standardError() {
      return plain.standardError;
    }

    @Override
    public GroupDiagnostics diagnostics() {
      return plain.diagnostics;
    }

    @Override
    public double limit(double t) {
      return plain.limit(t, t * plain.bend > 0 ? 2 * plain.bend : plain.bend);
    }

    @Override
    public double degreesOfFreedom() {
      double noise = plain.diagnostics.varianceNoise();
      return Math.min(plain.diagnostics.degreesOfFreedom(), 1 / (noise * noise));
    }
  }
}
