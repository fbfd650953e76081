package org.sojourn.internal.claim.evaluation;

import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The complements of the probabilities near 1 that an evaluation has met. With them 1 − cdf(X, t)
 * is survival(X, t), with all its digits, however the value came to the subtraction.
 */
public final class TailComplements {
  /** Below this, subtracting from 1 loses too few digits to matter. */
  private static final double NEAR_ONE = 0.999;

  /** Keyed by identity: any arithmetic makes another ball, which is no longer that probability. */
  private final IdentityHashMap<Ball, Supplier<Ball>> complements = new IdentityHashMap<>();

  /** Returns a probability, and notes how to find its complement. */
  public Ball noting(Ball probability, Supplier<Ball> complement) {
    if (probability.value() > NEAR_ONE && probability.radius() > 0) {
      complements.put(probability, complement);
    }
    return probability;
  }

  /** Returns left − right, from their complements if each is 1 or a noted probability. */
  public Ball difference(Ball left, Ball right) {
    boolean hasTails = !complements.isEmpty() && hasComplement(left) && hasComplement(right);
    Ball fromTails = hasTails ? complement(right).minus(complement(left)) : Ball.UNDEFINED;
    return fromTails.isUndefined() ? left.minus(right) : fromTails;
  }

  private boolean hasComplement(Ball value) {
    return value.equals(Ball.ONE) || complements.containsKey(value);
  }

  private Ball complement(Ball value) {
    return complements.getOrDefault(value, () -> Ball.ZERO).get();
  }
}
