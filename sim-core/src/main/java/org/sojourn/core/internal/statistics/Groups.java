package org.sojourn.core.internal.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Independent observations of a weight and two sums, dealt in turn into a fixed number of groups.
 * The groups stay independent, and memory does not grow with the run.
 */
public final class Groups {
  /** The most groups. A variance estimated from this many is good to about 9%. */
  public static final int MOST = 256;

  final double[] weights = new double[MOST];
  final double[] firsts = new double[MOST];
  final double[] seconds = new double[MOST];
  private long observations;

  /** Adds an observation, and returns the group that it joined. */
  public int add(double weight, double first, double second) {
    int group = (int) (observations++ % MOST);
    weights[group] += weight;
    firsts[group] += first;
    seconds[group] += second;
    return group;
  }

  /** Returns the number of groups in use. */
  public int size() {
    return (int) Math.min(observations, MOST);
  }

  /** Returns the total weight. */
  public double weight() {
    return total(weights);
  }

  /** Returns the total of the first sums. */
  public double first() {
    return total(firsts);
  }

  /** Returns the total of the second sums. */
  public double second() {
    return total(seconds);
  }

  /** Writes the state. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(observations);
    for (int group = 0; group < size(); group++) {
      out.writeDouble(weights[group]);
      out.writeDouble(firsts[group]);
      out.writeDouble(seconds[group]);
    }
  }

  /** Takes on a written state. */
  public void read(DataInput in) throws IOException {
    observations = in.readLong();
    for (int group = 0; group < size(); group++) {
      weights[group] = in.readDouble();
      firsts[group] = in.readDouble();
      seconds[group] = in.readDouble();
    }
  }

  private double total(double[] values) {
    double sum = 0;
    for (int group = size() - 1; group >= 0; group--) {
      sum += values[group];
    }
    return sum;
  }
}
