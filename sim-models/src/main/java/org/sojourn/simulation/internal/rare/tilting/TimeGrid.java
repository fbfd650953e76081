package org.sojourn.simulation.internal.rare.tilting;

/** Evenly spaced times. */
record TimeGrid(double first, double step, int points) {
  static TimeGrid single(double time) {
    return new TimeGrid(time, 0, 1);
  }

  static TimeGrid between(double first, double last, int points) {
    return new TimeGrid(first, (last - first) / (points - 1), points);
  }

  double at(int point) {
    return first + point * step;
  }

  /** Returns how many of the values at these times, which fall, are above a level. */
  int countAbove(double[] values, double level) {
    int count = 0;
    while (count < points && values[count] > level) {
      count++;
    }
    return count;
  }
}
