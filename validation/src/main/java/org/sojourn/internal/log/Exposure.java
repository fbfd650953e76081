package org.sojourn.internal.log;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The time in which a log would have recorded an arrival: disjoint intervals, in order. */
public final class Exposure {
  private final double[] starts;
  private final double[] ends;

  /** At k, the length of the first k intervals. */
  private final double[] before;

  private Exposure(double[] starts, double[] ends) {
    this.starts = starts;
    this.ends = ends;
    before = new double[starts.length + 1];
    for (int k = 0; k < starts.length; k++) {
      before[k + 1] = before[k] + (ends[k] - starts[k]);
    }
  }

  /** Returns one interval. */
  public static Exposure between(double from, double to) {
    return new Exposure(new double[] {from}, new double[] {to});
  }

  /** Returns the union of intervals that are sorted by their starts. */
  static Exposure union(double[] from, double[] to) {
    double[] starts = new double[from.length];
    double[] ends = new double[from.length];
    int size = 0;
    for (int i = 0; i < from.length; i++) {
      if (size == 0 || from[i] > ends[size - 1]) {
        starts[size] = from[i];
        ends[size++] = to[i];
      }
      ends[size - 1] = Math.max(ends[size - 1], to[i]);
    }
    return new Exposure(Arrays.copyOf(starts, size), Arrays.copyOf(ends, size));
  }

  /** Returns the part of this time that lies between two instants. */
  public Exposure cut(double from, double to) {
    DoubleUnaryOperator clamp = time -> Math.max(from, Math.min(to, time));
    return union(
        Arrays.stream(starts).map(clamp).toArray(), Arrays.stream(ends).map(clamp).toArray());
  }

  public double total() {
    return before[starts.length];
  }

  /** Returns how much of this time has passed by an instant. */
  public double until(double time) {
    int found = Arrays.binarySearch(starts, time);
    int k = found >= 0 ? found : -found - 2;
    return k < 0 ? 0 : before[k] + (Math.min(time, ends[k]) - starts[k]);
  }

  /** Returns how much of this time lies between two instants. */
  public double within(double from, double to) {
    return until(to) - until(from);
  }
}
