package org.sojourn.internal.claim.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Sums an infinite series, with an estimate of what the neglected terms add up to. */
public final class InfiniteSum {
  /** The most terms tried. */
  public static final int MAX_TERMS = 1 << 19;

  private static final int BLOCK = 8;
  private static final int MAX_LEADING_ZEROS = 4096;
  private static final int MIN_EXTRAPOLATED = 2048;
  private static final double NEGLIGIBLE = 1e-14;

  private final LongFunction<Ball> term;
  private Ball sum = Ball.ZERO;
  private Ball mass = Ball.ZERO;

  /** The partial sums, and the sums of the terms' sizes, after 8, 16, 32, … terms. */
  private final List<Ball> sums = new ArrayList<>();

  private final List<Ball> masses = new ArrayList<>();

  private InfiniteSum(LongFunction<Ball> term) {
    this.term = term;
  }

  /** Returns term(0) + term(1) + …, or nothing if it diverges or settles too slowly. */
  public static Optional<Ball> sum(LongFunction<Ball> term) {
    return new InfiniteSum(term).add();
  }

  private Optional<Ball> add() {
    Ball previous = Ball.ZERO;
    for (int count = BLOCK; count <= MAX_TERMS; count += BLOCK) {
      Ball size = Ball.ZERO;
      Ball noise = Ball.ZERO;
      for (int k = count - BLOCK; k < count; k++) {
        Ball next = term.apply(k);
        sum = sum.plus(next);
        size = size.plus(next.absoluteCentre());
        noise = noise.plus(next.width());
      }
      mass = mass.plus(size);
      if (!sum.isFinite() || (mass.isZero() && count >= MAX_LEADING_ZEROS)) {
        return Optional.of(sum);
      }
      Optional<Ball> tail = tail(size, previous, noise, count);
      if (tail.isPresent()) {
        return Optional.of(sum.widened(tail.get()));
      }
      previous = size;
      if (Integer.bitCount(count) == 1) {
        sums.add(sum);
        masses.add(mass);
        if (count >= MIN_EXTRAPOLATED && decaysAsPower()) {
          return Optional.of(extrapolated());
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the size of the remainder, once the terms are negligible or lost in their error. */
  private Optional<Ball> tail(Ball size, Ball previous, Ball noise, int count) {
    if (mass.isZero() || count == BLOCK) {
      return Optional.empty();
    }
    double ratio = size.isZero() ? 0 : size.ratioTo(previous);
    Ball tail;
    if (ratio < 1 && size.ratioTo(mass) * ratio / (1 - ratio) < NEGLIGIBLE) {
      tail = mass.times(4 * NEGLIGIBLE);
    } else if (!size.exceeds(noise) && noise.ratioTo(mass) < 1e-6) {
      tail = noise.times(count);
    } else {
      return Optional.empty();
    }
    // A mixture can fall to nothing and rise again, so look further on before stopping.
    for (long ahead = 3L * count / 2; ahead <= 8L * count; ahead += ahead / 2) {
      Ball later = term.apply(ahead);
      if (!later.containsZero() && later.exceeds(tail)) {
        return Optional.empty();
      }
    }
    return Optional.of(tail);
  }

  /** Whether each doubling of the count adds a steady share, below 1, of what the last added. */
  private boolean decaysAsPower() {
    int last = sums.size() - 1;
    double ratio = share(sums, last);
    double sizes = share(masses, last);
    boolean steady =
        Math.abs(sizes - share(masses, last - 1)) < 0.005
            && Math.abs(ratio - share(sums, last - 1)) < 0.005;
    return steady && ratio > 0 && ratio < 0.95 && sizes < 1.9;
  }

  private static double share(List<Ball> totals, int j) {
    return totals
        .get(j)
        .minus(totals.get(j - 1))
        .ratioTo(totals.get(j - 1).minus(totals.get(j - 2)));
  }

  /**
   * Applies Aitken's process again and again. After 2ʲ terms that fall as a power, the remainder is
   * a sum of geometric sequences in j, and each pass removes one.
   */
  private Ball extrapolated() {
    List<Ball> column = sums;
    Ball best = Ball.UNDEFINED;
    while (column.size() >= 5) {
      List<Ball> next = new ArrayList<>();
      for (int j = 2; j < column.size(); j++) {
        Ball step = column.get(j).minus(column.get(j - 1));
        Ball bend = step.minus(column.get(j - 1).minus(column.get(j - 2)));
        next.add(column.get(j).minus(step.times(step).over(bend).orUndefined()));
      }
      column = next;
      Ball last = column.get(column.size() - 1);
      Ball before = column.get(column.size() - 2);
      Ball estimate = last.widened(last.minus(before).times(32).centre());
      if (best.isUndefined() || (estimate.isFinite() && best.width().exceeds(estimate.width()))) {
        best = estimate;
      }
    }
    return best;
  }
}
