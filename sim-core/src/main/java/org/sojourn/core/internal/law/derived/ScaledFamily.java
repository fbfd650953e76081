package org.sojourn.core.internal.law.derived;

import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;

/**
 * The family of a gamma law, whose members are its own draws times 1/(1 − θ·scale). A constant has
 * an infinite shape.
 */
record ScaledFamily(Law law, double shape) implements ExponentialFamily {
  @Override
  public double cumulant(double theta) {
    if (Double.isInfinite(shape)) {
      return theta * law.mean();
    }
    double share = theta * (law.mean() / shape);
    return share < 1 ? -shape * Math.log1p(-share) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Member member(double theta) {
    return new Scaled(law, 1 / (1 - theta * (law.mean() / shape)));
  }

  private record Scaled(Law law, double factor) implements Member {
    @Override
    public double quantile(double p) {
      return factor * law.quantile(p);
    }

    @Override
    public double error() {
      return 0;
    }

    @Override
    public Sampler sampler(UniformRandomProvider generator) {
      Sampler plain = law.sampler(generator);
      return (block, count) -> {
        plain.fill(block, count);
        for (int i = 0; i < count; i++) {
          block[i] *= factor;
        }
      };
    }
  }
}
