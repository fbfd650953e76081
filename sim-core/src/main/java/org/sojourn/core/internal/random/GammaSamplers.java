package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Exact gamma samplers. Each range of shapes has a loop of its own, which the JIT compiles flat.
 *
 * <p>Shapes 1 and 2 add exponentials, and ½ squares a normal. Others use Marsaglia and Tsang
 * (2000), times a power of a uniform below shape 1.
 */
public final class GammaSamplers {
  private GammaSamplers() {}

  public static Sampler of(double shape, double scale, UniformRandomProvider generator) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(generator);
    if (shape == 1) {
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          block[i] = scale * unit.sample();
        }
      };
    }
    if (shape == 2) {
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          block[i] = scale * (unit.sample() + unit.sample());
        }
      };
    }
    if (shape == 0.5) {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(generator);
      double half = scale / 2;
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          double z = normal.sample();
          block[i] = half * z * z;
        }
      };
    }
    if (shape > 1) {
      // From three phases on, one rejection step costs less than adding the phases up.
      CubedNormal gamma = new CubedNormal(shape, scale, generator);
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          block[i] = gamma.sample();
        }
      };
    }
    // Gamma(a) is Gamma(a + 1)·U^(1/a), and exp(−E/a) is that power with a finer lower tail.
    CubedNormal boosted = new CubedNormal(shape + 1, scale, generator);
    double exponent = -1 / shape;
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = boosted.sample() * Math.exp(exponent * unit.sample());
      }
    };
  }

  /** The rejection method of Marsaglia and Tsang (2000), for shapes of 1 or more. */
  private static final class CubedNormal {
    private final UniformRandomProvider generator;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double d;
    private final double c;
    private final double factor;
    private final double squeeze;

    CubedNormal(double shape, double scale, UniformRandomProvider generator) {
      this.generator = generator;
      normal = ZigguratSampler.NormalizedGaussian.of(generator);
      d = shape - 1.0 / 3;
      c = 1 / Math.sqrt(9 * d);
      factor = d * scale;
      squeeze = 1 / (108 * d);
    }

    double sample() {
      while (true) {
        double z = normal.sample();
        double root = 1 + c * z;
        double cube = root * root * root;
        double square = z * z;
        double u = generator.nextDouble();
        // The log of the chance of acceptance is 3d times the remainder of ln(1 + cz) after three
        // terms, so at least −z⁴/(108d·min(1, root)). This squeeze spares nearly every logarithm.
        double capped = (root + 1 - Math.abs(root - 1)) / 2;
        if ((1 - u) * capped > squeeze * square * square
            || (root > 0 && Math.log(u) < square / 2 + d * (1 - cube + Math.log(cube)))) {
          return factor * cube;
        }
      }
    }
  }
}
