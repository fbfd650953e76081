package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * One source of randomness. Seeding waits for the first draw, so an unused source costs nothing.
 */
public abstract class RandomSource {
  private final int source;
  private PathId pathId = new PathId(0, 0, 0);
  private boolean seeded;

  RandomSource(int source) {
    this.source = source;
  }

  /** Moves to the start of this source's stream in another path. */
  public void restart(PathId path) {
    pathId = path;
    seeded = false;
  }

  abstract void use(UniformRandomProvider generator);

  final void seedIfNeeded() {
    if (!seeded) {
      use(pathId.generator(source));
      seeded = true;
    }
  }
}
