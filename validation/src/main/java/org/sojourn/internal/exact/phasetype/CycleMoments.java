package org.sojourn.internal.exact.phasetype;

import static org.sojourn.internal.exact.phasetype.Matrices.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The moments of a cycle of PH/PH/1. The busy period is the time that the {@link AgeProcess} rises
 * before it returns to 0, and the number served is how often it turns to fall. Marking either in
 * the Riccati equation of Ψ gives each coefficient of Ψ's series from those before it, by one
 * Sylvester equation with a positive right side (Bean, O'Reilly and Taylor, 2005).
 */
final class CycleMoments {
  private final AgeProcess age;
  private final PhaseLevels levels;
  private final Ball unit;
  private final MMatrix sylvester;
  private final Series timed = new Series();
  private final Series counted = new Series();

  /** The coefficients of Ψ so far, with their relative errors. */
  private static final class Series {
    final List<double[][]> coefficients = new ArrayList<>();
    final List<Double> errors = new ArrayList<>();
  }

  CycleMoments(AgeProcess age, PhaseLevels levels, Ball unit) {
    this.age = age;
    this.levels = levels;
    this.unit = unit;
    sylvester = age.sylvester();
    for (Series series : List.of(timed, counted)) {
      series.coefficients.add(age.returns());
      series.errors.add(age.error());
    }
  }

  Ball busyPeriod(int n) {
    return coefficient(timed, n).times(Ball.factorial(n)).times(unit.pow(n));
  }

  /** A cycle is a busy period, and the rest of the gap from the phase in which that ends. */
  Ball busyCycle(int n) {
    Ball sum = busyPeriod(n);
    for (int i = 0; i < n; i++) {
      Ball arrangements = Ball.rising(n - i + 1, i).times(unit.pow(i));
      sum = sum.plus(restOfGap(i).moment(n - i).times(arrangements));
    }
    return sum;
  }

  PhaseTime idlePeriod() {
    return restOfGap(0);
  }

  Ball served(int n) {
    return PowerSeries.of(n, i -> i == 0 ? Ball.ONE : coefficient(counted, i))
        .ofCount()
        .lastMoment();
  }

  /** Takes the mean less 1 from those who wait, so that a light load does not cancel. */
  Ball servedVariance() {
    Ball waits = age.waits(levels.service().start());
    return coefficient(counted, 2).times(2).minus(waits.times(waits.plus(1)));
  }

  private PhaseTime restOfGap(int order) {
    PhaseLaw gap = levels.gap();
    double[] phases = byPhase(timed, order);
    return new PhaseTime(
        new PhaseLaw(phases, gap.moves(), gap.exits()), unit, timed.errors.get(order));
  }

  private Ball coefficient(Series series, int n) {
    double total = Matrices.total(byPhase(series, n));
    return total > 1e-300 && total < 1e300
        ? Ball.of(total).blurred(series.errors.get(n))
        : Ball.UNDEFINED;
  }

  /** Returns coefficient n, from a fresh service, by the phase of the gap. */
  private double[] byPhase(Series series, int n) {
    List<double[][]> known = series.coefficients;
    for (int m = known.size(); m <= n; m++) {
      double[][] first = age.returns();
      double[][] right =
          series == timed
              ? known.get(m - 1)
              : m == 1 ? age.departures() : new double[first.length][first[0].length];
      for (int i = 1; i < m; i++) {
        right =
            Matrices.sum(right, product(product(known.get(i), age.restarts()), known.get(m - i)));
      }
      double[] solution =
          sylvester.solve(Arrays.stream(right).flatMapToDouble(Arrays::stream).toArray());
      int width = first[0].length;
      double[][] next = new double[first.length][];
      Arrays.setAll(next, i -> Arrays.copyOfRange(solution, i * width, (i + 1) * width));
      known.add(next);
      // Each order adds two solutions to the longest product in it.
      double own = levels.rounding(first.length + width) * sylvester.condition(solution);
      series.errors.add(series.errors.get(m - 1) + (m == 1 ? 1 : 2) * own);
    }
    return product(levels.service().start(), known.get(n));
  }
}
