/**
 * Estimators for what a plain path hardly ever sees. Each runs independent replications of its own,
 * from the input laws alone. Start at {@code RareEvents}.
 *
 * <p>A pilot sizes the replications, and a run takes at least 32. Splitting shows a sampler's bias
 * of 1% as a disagreement.
 */
package org.sojourn.simulation.internal.rare;
