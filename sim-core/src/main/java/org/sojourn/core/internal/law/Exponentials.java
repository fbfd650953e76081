package org.sojourn.core.internal.law;

/** The last step of the samplers that draw a logarithm first. */
final class Exponentials {
  private Exponentials() {}

  /** Replaces each x by factor·eˣ, held at the greatest double. */
  static void scale(double[] block, int count, double factor) {
    for (int i = 0; i < count; i++) {
      double value = factor * Math.exp(block[i]);
      block[i] = value < Double.MAX_VALUE ? value : Double.MAX_VALUE;
    }
  }
}
