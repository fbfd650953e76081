package org.sojourn.simulation.internal.control;

import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.measure.MetricReader;

/** The sums of one family of controls, as one thread takes them. Each is of order 1 for a draw. */
public interface Controls extends MetricReader {
  /** Asks the engine for the draws. */
  void attach(CollectorSet collectors);

  /** Returns the number of sums that {@link #read} gives. */
  int size();

  /** Returns the measure of the state, at the end of the last segment, to which the knots refer. */
  double state();
}
