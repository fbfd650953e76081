package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The bookkeeping of one source of randomness that draws in blocks. Blocks start small and double,
 * and seeding waits for the first draw, so a short path through a large model stays cheap.
 */
public abstract class Stream {
  static final int LARGEST_BLOCK = 256;
  private static final int FIRST_BLOCK = 8;

  private final int source;
  private Address address = new Address(0, 0, 0);
  private boolean seeded;
  int position;
  int limit;

  Stream(int source) {
    this.source = source;
  }

  /** Moves to the start of this source's stream in another path. */
  public final void restart(Address path) {
    address = path;
    seeded = false;
    position = 0;
    limit = 0;
  }

  abstract void use(UniformRandomProvider generator);

  final void seedIfNeeded() {
    if (!seeded) {
      use(address.generator(source));
      seeded = true;
    }
  }

  /** Starts the next block and returns its length. */
  final int nextBlock() {
    position = 0;
    limit = Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
    return limit;
  }
}
