/**
 * Chooses the points at which to try a claim. Start at {@code ExactSearch}; {@code SimulatedSearch}
 * takes the points that have no exact value, and {@code SimulationCrossCheck} tests the exact
 * values on which a verdict rests.
 *
 * <p>Both give what a plain run cannot see to a rare-event estimator, for up to 1e8 customers. A
 * note on a simulated verdict says how large a fault could have been missed.
 */
package org.sojourn.internal.claim.search;
