package org.sojourn.internal.exact.mg1.tail;

import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.PointInversion;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

/**
 * A capped {@link LadderKernel} as point masses.
 *
 * @param rate 0 if these are the kernel's own masses. Otherwise they are the atoms of a service
 *     time, and this is λ.
 * @param error the relative error of the kernel that they stand for
 */
@SuppressWarnings("ArrayRecordComponent")
record LadderMasses(double[] at, double[] mass, double rate, double error) {
  /** The fast transform rounds each term by this share of all the masses. */
  private static final double FOURIER_ROUNDING = 4e-15;

  /** Its grid adds this share at the top frequency, and less by the 16th power below it. */
  private static final double GRID_ERROR = 1e-12;

  boolean areAtoms() {
    return rate > 0;
  }

  /** Returns K(−θ), for θ ≥ 0. */
  double growth(double shift) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < at.length; i++) {
      if (!areAtoms()) {
        sum.add(tilted(i, shift));
      } else {
        sum.add(rate * mass[i] * (shift == 0 ? at[i] : Math.expm1(shift * at[i]) / shift));
      }
    }
    return sum.value();
  }

  /** Returns the derivative of θK(−θ), which for times is λE[S·exp(θS)]. */
  double drift(double shift) {
    double sum = 0;
    for (int i = 0; i < at.length; i++) {
      sum += tilted(i, shift) * (areAtoms() ? rate * at[i] : 1 + shift * at[i]);
    }
    return sum;
  }

  /** Returns by k the sum of mass·(at/cutoff)^power·exp(−y·at), for y = argument k less θ. */
  IntFunction<Ball> transform(LaplaceWindow window, double shift, int power) {
    double[] total = new double[2];
    double cutoff = window.cutoff();
    Spectrum spectrum =
        window.transform(
            masses -> {
              for (int i = 0; i < at.length; i++) {
                double weight = tilted(i, shift) * (power == 0 ? 1 : at[i] / cutoff);
                masses.add(at[i], weight);
                double damped = weight * Math.exp(-PointInversion.ABSCISSA * at[i] / cutoff);
                total[0] += damped;
                // The two parts of a tilted mass's exponent are of about one size.
                total[1] += damped * 4 * Ball.ROUNDING * shift * at[i];
              }
            });
    double rounding = FOURIER_ROUNDING + (areAtoms() ? Ball.ROUNDING * Math.sqrt(at.length) : 0);
    return k -> {
      double share = (double) k / window.terms();
      for (int i = 0; i < 4; i++) {
        share *= share;
      }
      double radius = total[0] * (rounding + GRID_ERROR * share) + total[1];
      return Ball.complex(spectrum.real[k], spectrum.imaginary[k]).plus(Ball.of(0, radius));
    };
  }

  private double tilted(int i, double shift) {
    double exponent = shift * at[i];
    return exponent < 700 ? mass[i] * Math.exp(exponent) : Math.exp(Math.log(mass[i]) + exponent);
  }
}
