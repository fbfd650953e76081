/**
 * From a sample path to sums, and from sums to an inference. Start at {@code Estimator}; {@code
 * Measure} is the plain one, which follows the definition of each statistic.
 *
 * <p>The mean numbers present and waiting sum the area under the path customer by customer. Over
 * whole cycles that is the same number, and in a batch it differs only at the ends. Their first
 * moments, and any model with features, integrate the path.
 */
package org.sojourn.simulation.internal.measure;
