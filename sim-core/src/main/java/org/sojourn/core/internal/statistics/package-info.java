/**
 * Confidence intervals from independent groups of observations, in constant memory. Start at {@code
 * RatioInference}; {@code QuantileGroups} does the same for quantiles.
 */
package org.sojourn.core.internal.statistics;
