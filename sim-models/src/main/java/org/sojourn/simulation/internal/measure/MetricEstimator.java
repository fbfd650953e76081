package org.sojourn.simulation.internal.measure;

import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;

/**
 * A way to estimate one metric from sample paths. The workers' half says what is summed in each
 * independent observation; the driver's half merges those sums and draws the inference. An
 * estimator may use the model's input laws, and nothing about its solution.
 */
public interface MetricEstimator {
  /** Attaches what the estimator needs, and no more, and returns how to read it off. */
  MetricReader attach(Network network, CollectorSet collectors);

  /** Returns an empty accumulator for what the reader gives. */
  MetricAccumulator accumulator();
}
