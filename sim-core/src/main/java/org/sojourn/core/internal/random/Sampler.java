package org.sojourn.core.internal.random;

/**
 * Draws variates a block at a time, so that the one virtual call is shared by the whole block.
 *
 * <p>The sequence drawn must not depend on how it is cut into blocks: the engines cut it
 * differently and have to see the same customers.
 */
@FunctionalInterface
public interface Sampler {
  /** Writes the next {@code count} variates to the start of {@code block}, without allocating. */
  void fill(double[] block, int count);
}
