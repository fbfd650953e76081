package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Sampler;

/** A stream of variates. One path reads it either singly or in blocks, not both ways. */
public final class Variates extends Stream {
  private final Law law;
  private final double[] block = new double[LARGEST_BLOCK];
  private Sampler sampler = (values, count) -> {};

  /** Creates the stream that a numbered source draws from a law. */
  public Variates(Law law, int source) {
    super(source);
    this.law = law;
  }

  /** Returns the next variate. */
  public double next() {
    if (position == limit) {
      fill(block, nextBlock());
    }
    return block[position++];
  }

  /** Writes the next variates to the start of the array. */
  public void fill(double[] values, int count) {
    seedIfNeeded();
    sampler.fill(values, count);
  }

  @Override
  void use(UniformRandomProvider generator) {
    sampler = law.sampler(generator);
  }
}
