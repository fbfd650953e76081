package org.sojourn.benchmarks.ssj;

import org.sojourn.core.internal.law.Law;
import umontreal.ssj.randvar.ErlangConvolutionGen;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.LognormalGen;
import umontreal.ssj.randvar.LognormalSpecialGen;
import umontreal.ssj.randvar.NormalACRGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;

/** SSJ's generators for the exponential, Erlang and lognormal laws, each on a stream of its own. */
final class Generators {
  private Generators() {}

  static RandomVariateGen idiomatic(Law law) {
    int phases = law.erlangPhases();
    if (phases == 0) {
      return new LognormalGen(new MRG32k3a(), mu(law), sigma(law));
    }
    // SSJ's plain ErlangGen inverts the gamma distribution, which would be unfairly slow.
    return phases == 1
        ? new ExponentialGen(new MRG32k3a(), 1 / law.mean())
        : new ErlangConvolutionGen(new MRG32k3a(), phases, phases / law.mean());
  }

  static RandomVariateGen tuned(Law law) {
    return law.erlangPhases() == 0
        ? new LognormalSpecialGen(new NormalACRGen(new LFSR113(), mu(law), sigma(law)))
        : new OneLogarithm(law.erlangPhases(), law.mean());
  }

  private static double mu(Law lognormal) {
    return Math.log(lognormal.mean()) - sigma(lognormal) * sigma(lognormal) / 2;
  }

  private static double sigma(Law law) {
    if (!law.toString().startsWith("lognormal")) {
      throw new IllegalArgumentException("no SSJ generator is set up for " + law);
    }
    return Math.sqrt(Math.log1p(law.variance() / (law.mean() * law.mean())));
  }

  /** An Erlang variate from one intrinsic logarithm; SSJ takes a slower log1p for each phase. */
  private static final class OneLogarithm extends RandomVariateGen {
    private final LFSR113 uniforms = new LFSR113();
    private final int phases;
    private final double phaseMean;

    OneLogarithm(int phases, double mean) {
      this.phases = phases;
      phaseMean = mean / phases;
    }

    @Override
    public double nextDouble() {
      double product = uniforms.nextDouble();
      for (int phase = 1; phase < phases; phase++) {
        product *= uniforms.nextDouble();
      }
      return -phaseMean * Math.log(product);
    }
  }
}
