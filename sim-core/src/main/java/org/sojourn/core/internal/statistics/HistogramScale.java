package org.sojourn.core.internal.statistics;

/**
 * Turns values into histogram keys that measure the distance from a centre.
 *
 * <p>A histogram's buckets widen with the key, so they are finest near the centre: within 0.8% of
 * the distance from it. For times the distance is that between bit patterns, which is logarithmic
 * and so spans every double in a few thousand buckets, where {@code DoubleHistogram} would throw.
 *
 * @param centre a positive guess at the quantile wanted; for counts, any whole number
 * @param whole whether the values are counts
 */
public record HistogramScale(double centre, boolean whole) {
  /** Keeps 21 bits of the significand, and so absorbs rounding around an atom at the centre. */
  private static final int DROPPED_BITS = 31;

  /** Zero has a bucket to itself, beyond those of all other values. */
  private static final long ZERO = -(1L << 33);

  /** Returns the key of a value that is not negative. */
  public long key(double value) {
    if (whole) {
      return (long) (value - centre);
    }
    long distance = Double.doubleToRawLongBits(value) - Double.doubleToRawLongBits(centre);
    return value == 0 ? ZERO : (distance + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS;
  }

  /** Returns the value at a key, moved by {@code side} = −1, 0 or 1 half-steps. */
  double value(long key, int side) {
    if (whole) {
      return Math.max(0, centre + (double) key);
    }
    if (key <= ZERO / 2) {
      return 0;
    }
    long distance = (key << DROPPED_BITS) + side * (1L << (DROPPED_BITS - 1));
    return Double.longBitsToDouble(Math.max(0, Double.doubleToRawLongBits(centre) + distance));
  }
}
