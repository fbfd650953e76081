package org.sojourn.core.internal.law.family;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;

/** A density that rises in a straight line from min to the mode, and falls in one to max. */
public record Triangular(double min, double mode, double max) implements Law {
  private static final String NAME = "triangular";

  /** Returns the triangular law, which is a constant where the ends meet. */
  public static Law between(double min, double mode, double max) {
    double low = ParameterCheck.nonNegative(NAME, "min", min);
    ParameterCheck.that(
        max >= low, NAME, "max", max, "finite and at least min, " + Numbers.exact(low));
    ParameterCheck.that(mode >= low && mode <= max, NAME, "mode", mode, "from min to max");
    return low == max ? new Deterministic(low) : new Triangular(low, mode + 0.0, max);
  }

  @Override
  public double mean() {
    return min + ((mode - min) / 3 + (max - min) / 3);
  }

  @Override
  public double variance() {
    double rise = mode - min;
    double fall = max - mode;
    return (rise * rise + rise * fall + fall * fall) / 18;
  }

  /**
   * 2hₙ/((n + 1)(n + 2)), where hₙ sums every product of n of the three parameters. This is the
   * usual divided difference of xⁿ⁺², without its subtractions.
   */
  @Override
  public double moment(int n) {
    ParameterCheck.order(n);
    if (n < 2) {
      return n == 0 ? 1 : mean();
    }
    double ofOne = 1;
    double ofTwo = 1;
    double ofThree = 1;
    for (int k = 1; k <= n; k++) {
      ofOne *= min / max;
      ofTwo = ofTwo * (mode / max) + ofOne;
      ofThree += ofTwo;
    }
    return Math.pow(max, n) * (2 * ofThree / ((n + 1.0) * (n + 2.0)));
  }

  @Override
  public double cumulativeProbability(double x) {
    return fromEnd(x - min, mode - min, x - mode, max - x, max - mode);
  }

  @Override
  public double survivalProbability(double x) {
    return fromEnd(max - x, max - mode, mode - x, x - min, mode - min);
  }

  /**
   * Returns the probability between one end and a point, as a sum of positive terms.
   *
   * @param near the distance from that end to the point
   * @param nearSide from that end to the mode
   * @param past from the mode to the point, negative before the mode
   * @param far from the point to the other end
   * @param farSide from the mode to the other end
   */
  private double fromEnd(double near, double nearSide, double past, double far, double farSide) {
    if (near <= 0 || far <= 0) {
      return near <= 0 ? 0 : 1;
    }
    double width = max - min;
    return past <= 0
        ? near / width * (near / nearSide)
        : Math.min(1, nearSide / width + past / width * (1 + far / farSide));
  }

  @Override
  public double quantile(double p) {
    ParameterCheck.level(p);
    return p == 1 ? max : inverse(p);
  }

  private double inverse(double p) {
    double width = max - min;
    double rising = (mode - min) / width;
    if (p <= rising) {
      return min + width * Math.sqrt(p * rising);
    }
    // This is max − width·√((1 − p)(1 − rising)), which would cancel near a mode at 0.
    double falling = (max - mode) / width;
    double root = Math.sqrt((1 - p) / falling);
    return Math.min(max, mode + width * (p - rising) / (1 + root));
  }

  @Override
  public double stopLoss(double t) {
    return Math.max(0, min - t) + area(Math.max(t, min), mode) + area(Math.max(t, mode), max);
  }

  @Override
  public double limitedMean(double t) {
    return t >= max ? mean() : Math.min(t, min) + area(min, Math.min(t, mode)) + area(mode, t);
  }

  /** The tail is quadratic on each side: a trapezium, corrected by the change of its slope. */
  private double area(double from, double to) {
    if (from >= to) {
      return 0;
    }
    double length = to - from;
    double bend =
        (to <= mode ? length / (mode - min) : -length / (max - mode)) * (length / (max - min));
    return length * ((survivalProbability(from) + survivalProbability(to)) / 2 + bend / 6);
  }

  @Override
  public double density(double x) {
    if (x < min || x >= max) {
      return 0;
    }
    return 2 / (max - min) * (x < mode ? (x - min) / (mode - min) : (max - x) / (max - mode));
  }

  @Override
  public List<Double> breakpoints() {
    return Stream.of(min, mode, max).filter(at -> at > 0).distinct().toList();
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = inverse(generator.nextDouble());
      }
    };
  }

  @Override
  public String toString() {
    return new SpecificationText(NAME)
        .with("min", min)
        .with("mode", mode)
        .with("max", max)
        .toString();
  }
}
