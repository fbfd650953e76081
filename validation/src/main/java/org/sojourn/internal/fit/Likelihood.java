package org.sojourn.internal.fit;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.table.RecordingGrid;

/**
 * The likelihood of a sample under a continuous law.
 *
 * <p>A rounded value, such as 0, has the probability of all that rounds to it. Other values use the
 * density. In a large sample, near neighbours stand together at their mean, which loses next to no
 * information and makes the cost independent of the sample's size.
 */
final class Likelihood {
  private static final int MAX_TAKEN_SINGLY = 5000;
  private static final int MAX_ROUNDED_VALUES = 2000;

  /** A value of this many steps is as good as exact, in a sample that has a wide range. */
  private static final int FINE_FROM = 100;

  private static final int GROUPS = 500;
  private static final double WIDEST_GROUP = 1.02;

  /** So many values between two points, or at one point if the two are equal. */
  private record Cell(double low, double high, int count) {}

  final Empirical data;

  /** The step to which the values are rounded, or 0 if that is too fine to matter. */
  final double step;

  private final List<Cell> cells = new ArrayList<>();

  Likelihood(Empirical data, Optional<ChronoUnit> unit) {
    this.data = data;
    int n = data.size();
    int distinct = data.atoms().size();
    double[] values = IntStream.range(0, n).mapToDouble(data::value).toArray();
    boolean tied = distinct < 0.9 * n || values[0] == 0;
    step = tied ? RecordingGrid.of(values, RecordingGrid.rounding(values), unit) : 0;
    double coarseUpTo = step > 0 && distinct <= MAX_ROUNDED_VALUES ? greatest() : FINE_FROM * step;
    for (int start = 0; start < n; start += cells.get(cells.size() - 1).count()) {
      cells.add(values[start] <= coarseUpTo ? rounded(values, start) : group(values, start));
    }
  }

  /** With no step to go by, a 0 is something less than the least positive value. */
  private Cell rounded(double[] values, int start) {
    int end = endOfRun(values, start, values.length, values[start]);
    double half = step > 0 ? step / 2 : values[end];
    return new Cell(values[start] - half, values[start] + half, end - start);
  }

  /** Groups shrink towards both ends, where a few values say much about the tail. */
  private static Cell group(double[] values, int start) {
    int n = values.length;
    int most = n <= MAX_TAKEN_SINGLY ? 0 : Math.min(n / GROUPS, Math.min(start, n - start) / 8);
    int end = endOfRun(values, start, start + most, WIDEST_GROUP * values[start]);
    double mean = Arrays.stream(values, start, end).sum() / (end - start);
    return new Cell(mean, mean, end - start);
  }

  private static int endOfRun(double[] values, int start, int latest, double greatest) {
    int end = start + 1;
    while (end < latest && values[end] <= greatest) {
      end++;
    }
    return end;
  }

  /** Returns the nearest point at which the data's distribution function is that of the law. */
  double edgeAfter(double x) {
    return step > 0 ? (Math.floor(x / step) + 0.5) * step : x;
  }

  /** Returns the least value that the sample may have held before rounding. */
  double least() {
    return Math.max(0, data.value(0) - step / 2);
  }

  double greatest() {
    return data.value(data.size() - 1) + step / 2;
  }

  double logarithm(Law law) {
    double sum = 0;
    for (Cell cell : cells) {
      double likelihood =
          cell.low() == cell.high()
              ? density(law, cell.low())
              : chance(law, cell.low(), cell.high());
      sum += cell.count() * Math.log(likelihood);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** A value at an end of the law's range, or past it only by rounding, is within the range. */
  private static double density(Law law, double x) {
    double density = law.density(x);
    if (density != 0) {
      return density;
    }
    double rounding = 2 * RecordingGrid.rounding(x);
    return Math.max(law.density(x - rounding), law.density(x + rounding));
  }

  /** Returns P(low &lt; X ≤ high), from whichever tail does not cancel. */
  static double chance(Law law, double low, double high) {
    return low < law.mean()
        ? law.cumulativeProbability(high) - law.cumulativeProbability(low)
        : law.survivalProbability(low) - law.survivalProbability(high);
  }
}
