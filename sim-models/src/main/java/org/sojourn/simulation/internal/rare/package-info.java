/**
 * Estimators for what a plain path hardly ever sees. Each runs independent replications of its own,
 * from the input laws alone. Start at {@code RareEvents}.
 */
package org.sojourn.simulation.internal.rare;
