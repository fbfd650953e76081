package org.sojourn.core.internal.statistics;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/** Counts of signed keys, in one HdrHistogram for each sign: finest near 0, and of fixed size. */
public final class SignedHistogram {
  /** The significant digits of a key that quantiles are read to. */
  public static final int FINE = 2;

  /** Holds −1 − key for negative keys. */
  private final Histogram below;

  private final Histogram above;

  /** Creates an empty histogram that keeps this many significant digits of a key. */
  public SignedHistogram(int digits) {
    below = new Histogram(digits);
    above = new Histogram(digits);
  }

  /** Counts a key this many times. */
  public void record(long key, long count) {
    (key < 0 ? below : above).recordValueWithCount(key ^ (key >> 63), count);
  }

  /** Counts every pair of a list that {@link #pairs} made. */
  public void recordAll(long[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      record(pairs[i], pairs[i + 1]);
    }
  }

  /** Returns a key and a count for each bucket in use, one after the other. */
  public long[] pairs() {
    long[] pairs = new long[64];
    int length = 0;
    for (int sign = -1; sign <= 0; sign++) {
      for (HistogramIterationValue bucket : (sign < 0 ? below : above).recordedValues()) {
        if (length == pairs.length) {
          pairs = Arrays.copyOf(pairs, 4 * length);
        }
        pairs[length++] = bucket.getValueIteratedTo() ^ sign;
        pairs[length++] = bucket.getCountAtValueIteratedTo();
      }
    }
    return Arrays.copyOf(pairs, length);
  }

  /** Forgets every count. */
  public void clear() {
    below.reset();
    above.reset();
  }

  long total() {
    return below.getTotalCount() + above.getTotalCount();
  }

  /** Returns the count in the key's bucket and all lower ones. */
  long countUpTo(long key) {
    if (key >= 0) {
      return below.getTotalCount() + above.getCountBetweenValues(0, key);
    }
    long inner = below.lowestEquivalentValue(~key);
    return below.getTotalCount() - (inner == 0 ? 0 : below.getCountBetweenValues(0, inner - 1));
  }

  /** Returns a key in the first bucket at which the count reaches this share of the total. */
  long keyAt(double share) {
    long rank = Math.max(1, Math.min(total(), (long) Math.ceil(share * (double) total())));
    long negatives = below.getTotalCount();
    return rank > negatives
        ? valueAt(above, rank - negatives)
        : ~valueAt(below, negatives - rank + 1);
  }

  /** Returns the least key of this key's bucket. */
  long bucketStart(long key) {
    return key >= 0 ? above.lowestEquivalentValue(key) : ~below.highestEquivalentValue(~key);
  }

  /** Returns the greatest key of this key's bucket. */
  long bucketEnd(long key) {
    return key >= 0 ? above.highestEquivalentValue(key) : ~below.lowestEquivalentValue(~key);
  }

  private static long valueAt(Histogram side, long rank) {
    return side.getValueAtPercentile(100 * ((double) rank - 0.5) / (double) side.getTotalCount());
  }
}
