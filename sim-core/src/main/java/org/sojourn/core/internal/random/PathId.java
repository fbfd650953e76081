package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Names one sample path, and so the streams of all its sources of randomness.
 *
 * @param seed the run's seed
 * @param chunk the chunk's index
 * @param path the path's number within the chunk
 */
public record PathId(long seed, long chunk, long path) {
  private static final int SOURCE_BITS = 16;

  /** Returns the generator of a source, numbered from 0 to 65,535. */
  public UniformRandomProvider generator(int source) {
    return Streams.generator(seed, chunk, path << SOURCE_BITS | source);
  }
}
