package org.sojourn.core.internal.table;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.sojourn.core.internal.table.cell.TimeUnits;

/** Recorded times lie on a grid, such as whole seconds, up to the rounding of doubles. */
public final class RecordingGrid {
  /** A grid counts only if rounding could not put arbitrary numbers on it. */
  private static final double CLEAR_OF_ROUNDING = 100;

  private static final double[] CLOCK_SECONDS = {
    86_400, 3600, 1800, 900, 600, 300, 60, 30, 1, 1e-3
  };

  private RecordingGrid() {}

  /** Returns how far apart times of this size can be through rounding alone. */
  public static double rounding(double... times) {
    return 8 * Math.ulp(Arrays.stream(times).map(Math::abs).max().orElse(0));
  }

  /** Returns the coarsest round step of which every length is a multiple, or 0 if there is none. */
  public static double of(double[] lengths, double rounding, Optional<ChronoUnit> unit) {
    double longest = Arrays.stream(lengths).max().orElse(0);
    if (longest <= rounding) {
      return 0;
    }
    int top = (int) Math.floor(Math.log10(longest));
    DoubleStream decimal =
        IntStream.rangeClosed(top - 15, top)
            .mapToDouble(exponent -> Double.parseDouble("1e" + exponent))
            .flatMap(power -> DoubleStream.of(power, 5 * power));
    DoubleStream clock =
        unit.stream()
            .flatMapToDouble(
                to ->
                    Arrays.stream(CLOCK_SECONDS)
                        .map(s -> TimeUnits.convert(s, ChronoUnit.SECONDS, to)));
    double[] steps = DoubleStream.concat(decimal, clock).sorted().toArray();
    for (int i = steps.length - 1; i >= 0 && steps[i] > CLEAR_OF_ROUNDING * rounding; i--) {
      if (divides(steps[i], lengths, rounding)) {
        return steps[i];
      }
    }
    return 0;
  }

  /**
   * Returns the tick of the clock that recorded these sorted instants, or 0 if they show none. It
   * need not be a round step: a clock may tick every 15 seconds, or 60 times a second.
   */
  public static double tick(double[] sorted, double rounding, Optional<ChronoUnit> unit) {
    double round = of(sorted, rounding, unit);
    double step = round > 0 ? round : shortestCommonGap(sorted, rounding);
    long multiple = 0;
    for (int i = 1; step > 0 && i < sorted.length && multiple != 1; i++) {
      multiple = ArithmeticUtils.gcd(multiple, Math.round((sorted[i] - sorted[i - 1]) / step));
    }
    return step * Math.max(1, multiple);
  }

  /** Returns the shortest gap if every other is a multiple of it, and otherwise 0. */
  private static double shortestCommonGap(double[] sorted, double rounding) {
    double shortest =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > rounding)
            .min()
            .orElse(0);
    for (int i = 1; shortest > 0 && i < sorted.length; i++) {
      double gap = sorted[i] - sorted[i - 1];
      double steps = Math.rint(gap / shortest);
      double slack = (steps + 1) * rounding;
      if (Math.abs(gap - steps * shortest) > slack || CLEAR_OF_ROUNDING * slack > shortest) {
        return 0;
      }
    }
    return shortest;
  }

  private static boolean divides(double step, double[] lengths, double rounding) {
    for (double length : lengths) {
      if (Math.abs(length - Math.rint(length / step) * step) > rounding) {
        return false;
      }
    }
    return true;
  }

  /** Moves differences of instants back onto their grid, so that 0.3 − 0.1 is 0.2. */
  public static void snap(double[] lengths, double rounding, Optional<ChronoUnit> unit) {
    double step = of(lengths, rounding, unit);
    double perUnit = Math.rint(1 / step);
    boolean reciprocal = step < 1 && Math.abs(perUnit * step - 1) < 1e-15;
    for (int i = 0; step > 0 && i < lengths.length; i++) {
      double steps = Math.rint(lengths[i] / step);
      lengths[i] = reciprocal ? steps / perUnit : steps * step;
    }
  }

  /** Returns the gaps between sorted instants, on their grid. */
  public static double[] gaps(double[] sorted, Optional<ChronoUnit> unit) {
    double[] gaps = new double[sorted.length - 1];
    Arrays.setAll(gaps, i -> sorted[i + 1] - sorted[i]);
    snap(gaps, rounding(sorted[0], sorted[gaps.length]), unit);
    return gaps;
  }
}
