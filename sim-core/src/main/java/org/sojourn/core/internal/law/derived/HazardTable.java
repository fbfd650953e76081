package org.sojourn.core.internal.law.derived;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.sojourn.core.internal.law.Law;

/**
 * The cumulative hazard H(x) = −ln P(X &gt; x) of a law, as a broken line with a jump at each atom.
 *
 * <p>Pieces come in pairs, the halves of an interval whose chord is within a millionth of H at its
 * middle. Whatever lies beyond a survival probability of 1e-300 is put at that point.
 */
public final class HazardTable {
  /** The most atoms or corners that a law may have. Each takes 64 bytes. */
  public static final int MAX_BREAKPOINTS = 1_000_000;

  /**
   * Below this hazard the coarse tolerance holds, which only keeps a strong tilt from piling up
   * there.
   */
  static final double MIN_HAZARD = 1e-12;

  private static final double MIN_SURVIVAL = 1e-300;
  private static final double TOLERANCE = 1e-6;
  private static final double COARSE_TOLERANCE = 0.01;

  /**
   * Where the hazard grows by more, an error that is small at the middle is not so at the start.
   */
  private static final double MAX_GROWTH = 3;

  /** An interval this narrow, beside its place, is not halved: it would only follow rounding. */
  private static final double MIN_WIDTH = 1e-10;

  /**
   * The hazard rate of a gamma law falls by at most 0.25% between the two stretches compared, and
   * that of a Weibull law of shape 0.99 by 0.7%.
   */
  private static final double SETTLED_RATE = 0.995;

  private double[] places = new double[64];
  private double[] hazards = new double[64];
  private int size = 1;

  /** Tabulates a law. */
  public HazardTable(Law law) {
    double top = firstBelow(law, MIN_SURVIVAL);
    jump(law, 0);
    for (double corner : law.breakpoints()) {
      if (corner < top) {
        extend(law, corner);
        jump(law, corner);
      }
    }
    extend(law, top);
  }

  /**
   * Whether E[exp(θX)] is infinite for every θ &gt; 0, as far as doubles can tell: the hazard rate
   * is still falling where the survival probability passes from 1e-75 to 1e-300.
   */
  public static boolean isHeavyTailed(Law law) {
    double near = firstBelow(law, 1e-75);
    double middle = firstBelow(law, 1e-150);
    double far = firstBelow(law, MIN_SURVIVAL);
    return Double.isFinite(law.tailIndex())
        || far == Double.MAX_VALUE
        || (far - middle > MIN_WIDTH * far && 2 * (middle - near) < SETTLED_RATE * (far - middle));
  }

  /** Returns the least x with P(X &gt; x) below a probability, by bisecting a double's bits. */
  private static double firstBelow(Law law, double probability) {
    long low = -1;
    long high = Double.doubleToLongBits(Double.MAX_VALUE);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (law.survivalProbability(Double.longBitsToDouble(middle)) >= probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(high);
  }

  private static double hazard(Law law, double x) {
    double survival = law.survivalProbability(x);
    return survival < 0.999 ? -Math.log(survival) : -Math.log1p(-law.cumulativeProbability(x));
  }

  private void jump(Law law, double x) {
    double after = hazard(law, x);
    if (after > hazards[size - 1]) {
      append(x, (hazards[size - 1] + after) / 2);
      append(x, after);
    }
  }

  /** Follows the hazard up to just before a point, halving the first interval that is left. */
  private void extend(Law law, double end) {
    Deque<double[]> ends = new ArrayDeque<>();
    ends.push(new double[] {end, end == 0 ? 0 : hazard(law, Math.nextDown(end))});
    while (!ends.isEmpty()) {
      double from = places[size - 1];
      double to = ends.element()[0];
      double middle = from + (to - from) / 2;
      double chord = (hazards[size - 1] + ends.element()[1]) / 2;
      boolean divisible =
          to - from > Math.max(MIN_WIDTH * to, Double.MIN_NORMAL) && chord > hazards[size - 1];
      double atMiddle = divisible ? hazard(law, middle) : chord;
      double tolerance = chord < MIN_HAZARD ? COARSE_TOLERANCE : TOLERANCE;
      boolean steep = divisible && chord > MAX_GROWTH * hazards[size - 1] + MIN_SURVIVAL;
      if (steep || Math.abs(atMiddle - chord) > tolerance * atMiddle + MIN_SURVIVAL) {
        ends.push(new double[] {middle, atMiddle});
      } else {
        append(middle, atMiddle);
        append(to, ends.pop()[1]);
      }
    }
  }

  private void append(double place, double hazard) {
    if (size == places.length) {
      places = Arrays.copyOf(places, 2 * size);
      hazards = Arrays.copyOf(hazards, 2 * size);
    }
    places[size] = place;
    hazards[size] = Math.max(hazard, hazards[size - 1]);
    size++;
  }

  /** Returns P(X ≥ x). */
  public double atLeast(double x) {
    return x > places[size - 1] ? 0 : Math.exp(-interpolate(places, hazards, x));
  }

  /** Returns X given that it is at least x, from a standard exponential variate. */
  public double beyond(double x, double exponential) {
    return Math.max(x, interpolate(hazards, places, interpolate(places, hazards, x) + exponential));
  }

  /** Reads one coordinate of the line from the other, at the foot of any jump. */
  private double interpolate(double[] known, double[] sought, double at) {
    int k = countBelow(known, size, at);
    if (k == 0 || k == size) {
      return sought[Math.max(0, k - 1)];
    }
    double share = (at - known[k - 1]) / (known[k] - known[k - 1]);
    return sought[k - 1] + share * (sought[k] - sought[k - 1]);
  }

  /** Returns how many of the first values, which are sorted, are less than x. */
  static int countBelow(double[] sorted, int count, double x) {
    int first = 0;
    for (int left = count; left > 1; left -= left / 2) {
      first += sorted[first + left / 2] < x ? left / 2 : 0;
    }
    return sorted[first] < x ? first + 1 : first;
  }

  /** Returns the number of points, which is odd. */
  int size() {
    return size;
  }

  double place(int point) {
    return places[point];
  }

  double hazardAt(int point) {
    return hazards[point];
  }
}
