package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Independent generators addressed by (seed, chunk, source), each reached in constant time.
 *
 * <p>Commons RNG takes array seeds as they are, so the address is hashed into all 128 bits of
 * state. A run of 1e13 draws in 1e9 streams overlaps itself with a chance below 1e-16.
 */
public final class Streams {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Streams() {}

  /** Returns the generator of one source of randomness in one chunk. */
  public static UniformRandomProvider generator(long seed, long chunk, long source) {
    // Each step is invertible, and after two rounds every word depends on the whole address.
    long a = mix(seed + GOLDEN_RATIO);
    long b = mix(chunk + a + GOLDEN_RATIO);
    long c = mix(source + b + GOLDEN_RATIO);
    a = mix(a + c);
    b = mix(b + a);
    c = mix(c + b);
    return new XoRoShiRo128PlusPlus(b, c);
  }

  /** Stafford's variant 13 of the 64-bit finaliser: a bijection with full avalanche. */
  private static long mix(long word) {
    long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
