package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * One source of randomness. Seeding waits for the first draw, so an unused source costs nothing.
 */
public abstract class Stream {
  private final int source;
  private Address address = new Address(0, 0, 0);
  private boolean seeded;

  Stream(int source) {
    this.source = source;
  }

  /** Moves to the start of this source's stream in another path. */
  public void restart(Address path) {
    address = path;
    seeded = false;
  }

  abstract void use(UniformRandomProvider generator);

  final void seedIfNeeded() {
    if (!seeded) {
      use(address.generator(source));
      seeded = true;
    }
  }
}
