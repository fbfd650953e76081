package org.sojourn.simulation.internal.engine;

/** Takes the observations of one variable, a block at a time. */
@FunctionalInterface
public interface Observer {
  /** Takes the first {@code count} values; a weight is a duration, or 1. */
  void accept(double[] values, double[] weights, int count);
}
