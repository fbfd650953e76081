package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/** A stream of variates. One path reads it either singly or in blocks, not both ways. */
public final class Variates extends RandomSource {
  private static final int FIRST_BLOCK = 8;
  private static final int MAX_BLOCK = 256;

  private final SamplerFactory law;
  private double[] block = new double[0];
  private int position;
  private int limit;
  private Sampler sampler = (values, count) -> {};

  /** Creates the stream that a numbered source draws from a law. */
  public Variates(SamplerFactory law, int source) {
    super(source);
    this.law = law;
  }

  /** Returns the next variate. */
  public double next() {
    if (position == limit) {
      refill();
    }
    return block[position++];
  }

  /** Writes the next variates to the start of the array. */
  public void fill(double[] values, int count) {
    seedIfNeeded();
    sampler.fill(values, count);
  }

  @Override
  public void restart(PathId path) {
    super.restart(path);
    position = 0;
    limit = 0;
  }

  /** Blocks start small and double, so that a short path stays cheap. */
  private void refill() {
    if (block.length == 0) {
      block = new double[MAX_BLOCK];
    }
    position = 0;
    limit = Math.min(MAX_BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
    fill(block, limit);
  }

  @Override
  void use(UniformRandomProvider generator) {
    sampler = law.sampler(generator);
  }
}
