package org.sojourn.core.internal.law.derived;

import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Gamma;
import org.sojourn.core.internal.random.SamplerFactory;

/** The laws with a density proportional to exp(θx) with respect to a given law. */
public interface ExponentialFamily {
  /** Returns the family of a law. The gamma laws and constants stay as they are, but for scale. */
  static ExponentialFamily of(Law law) {
    if (law.isConstant()) {
      return new ScaledFamily(law, Double.POSITIVE_INFINITY);
    }
    double shape = law instanceof Gamma gamma ? gamma.shape() : law.erlangPhases();
    return shape > 0 ? new ScaledFamily(law, shape) : new TabulatedFamily(new HazardTable(law));
  }

  /** Returns ln E[exp(θX)], which may be positive infinity. */
  double cumulant(double theta);

  /** Returns the member at a θ whose cumulant is finite. */
  Member member(double theta);

  /** One tilted law. */
  interface Member extends SamplerFactory {
    /** Returns the quantile, for p strictly between 0 and 1. */
    double quantile(double p);

    /** Returns about the relative error of its probabilities. */
    double error();
  }
}
