/**
 * What follows from a model and its metrics without simulating or solving: flows, stability,
 * features and the definition of each statistic. Start at {@code Network}.
 *
 * <p>{@code Network} pools each class's {@code ClassTraffic}. {@code ModelRules} and {@code
 * MetricRules} refuse the combinations that have no meaning, {@code ClassStability} says what the
 * inputs prove about stability, and {@code RelatedMetrics} makes one metric from another.
 *
 * <p>{@code PathProperties} says whether a model regenerates, and whether its stays are prompt.
 */
package org.sojourn.model.internal.network;
