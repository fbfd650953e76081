/**
 * From a sample path to sums, and from sums to an inference. Start at {@code Estimator}; {@code
 * Measure} is the plain one, which follows the definition of each statistic.
 */
package org.sojourn.simulation.internal.measure;
