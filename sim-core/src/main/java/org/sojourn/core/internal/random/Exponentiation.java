package org.sojourn.core.internal.random;

/** The last step of the samplers that draw a logarithm first. */
public final class Exponentiation {
  private Exponentiation() {}

  /** Replaces each x by factor·eˣ, held at the greatest double. */
  public static void scale(double[] block, int count, double factor) {
    for (int i = 0; i < count; i++) {
      double value = factor * Math.exp(block[i]);
      block[i] = value < Double.MAX_VALUE ? value : Double.MAX_VALUE;
    }
  }
}
