/**
 * What follows from a model and its metrics without simulating or solving: flows, stability,
 * features and the definition of each statistic. Start at {@code Network}.
 */
package org.sojourn.model.internal.network;
