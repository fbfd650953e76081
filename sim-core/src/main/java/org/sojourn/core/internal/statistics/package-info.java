/**
 * Confidence intervals from independent groups of observations, in constant memory. Start at {@code
 * RatioInference}; {@code QuantileGroups} does the same for quantiles.
 *
 * <p>Observations are dealt into at most 256 groups. Student's t takes fewer degrees of freedom
 * when a few groups make up most of the variance. The variance of a two-valued count is flat near p
 * = 1/2, so there the interval also allows for the curvature.
 */
package org.sojourn.core.internal.statistics;
