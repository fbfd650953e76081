package org.sojourn.core.internal.numerics;

import java.util.Arrays;

/** Sorts millions of times in linear time: doubles that are not negative order as their bits do. */
public final class RadixSort {
  private static final int WORTHWHILE_FROM = 1 << 16;
  private static final int BUCKET_BITS = 16;

  private RadixSort() {}

  /** Sorts in place. No value may be negative, −0 or NaN. */
  public static void sort(double[] values) {
    if (values.length < WORTHWHILE_FROM) {
      Arrays.sort(values);
    } else {
      sort(values, 0, values.length, new double[values.length]);
    }
  }

  /** Deals a stretch into buckets by the highest bits in which it varies, and then sorts each. */
  private static void sort(double[] values, int from, int to, double[] spare) {
    if (to - from < 64) {
      Arrays.sort(values, from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = 0;
    for (int i = from; i < to; i++) {
      least = Math.min(least, Double.doubleToRawLongBits(values[i]));
      greatest = Math.max(greatest, Double.doubleToRawLongBits(values[i]));
    }
    if (least == greatest) {
      return;
    }
    int shift = Math.max(0, bits(greatest - least) - Math.min(BUCKET_BITS, bits(to - from)));
    int[] next = new int[(int) ((greatest - least) >>> shift) + 2];
    next[0] = from;
    for (int i = from; i < to; i++) {
      next[(int) ((Double.doubleToRawLongBits(values[i]) - least) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < next.length; bucket++) {
      next[bucket] += next[bucket - 1];
    }
    for (int i = from; i < to; i++) {
      spare[next[(int) ((Double.doubleToRawLongBits(values[i]) - least) >>> shift)]++] = values[i];
    }
    System.arraycopy(spare, from, values, from, to - from);
    int start = from;
    for (int end : next) {
      if (end - start > 1) {
        sort(values, start, end, spare);
      }
      start = end;
    }
  }

  private static int bits(long number) {
    return Long.SIZE - Long.numberOfLeadingZeros(number);
  }
}
