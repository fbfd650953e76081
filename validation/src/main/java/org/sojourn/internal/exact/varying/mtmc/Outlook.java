package org.sojourn.internal.exact.varying.mtmc;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a customer can expect from some time on, for each number ahead of it. Without patience only
 * the time in the queue is kept, since the others follow from it. It is immutable.
 */
final class Outlook {
  /** The mean time that it will wait, whether it is served or not. */
  static final int QUEUE_TIME = 0;

  /** The chance that it will be served in full. */
  static final int SERVED = 1;

  /** The mean of its time waiting, counted as 0 if it is not served in full. */
  static final int WAIT = 2;

  /** The same of its time in service. */
  static final int SERVICE = 3;

  private final double[][] values;
  private final double chanceError;
  private final double timeError;

  /**
   * Takes over the arrays. The errors are the sums of those made so far in the chance and in the
   * times, without what the first does to the second.
   */
  Outlook(double[][] values, double chanceError, double timeError) {
    this.values = values;
    this.chanceError = chanceError;
    this.timeError = timeError;
  }

  int parts() {
    return values.length;
  }

  int size() {
    return values[0].length;
  }

  double get(int part, int ahead) {
    return values[part][ahead];
  }

  double chanceError() {
    return chanceError;
  }

  double timeError() {
    return timeError;
  }

  /** Returns a copy of the values for up to so many ahead. They do not depend on the others. */
  double[][] copy(int size) {
    return Arrays.stream(values).map(part -> Arrays.copyOf(part, size)).toArray(double[][]::new);
  }

  Outlook withErrors(double chance, double time) {
    return new Outlook(values, chance, time);
  }

  double longestWait() {
    return Arrays.stream(values[QUEUE_TIME]).max().orElseThrow();
  }

  /** Returns the greatest difference from another in one part. */
  double distance(Outlook other, int part) {
    return IntStream.range(0, size())
        .mapToDouble(n -> Math.abs(values[part][n] - other.values[part][n]))
        .max()
        .orElseThrow();
  }
}
