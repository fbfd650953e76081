/**
 * Chooses the points at which to try a claim. Start at {@code ExactSearch}; {@code SimulatedSearch}
 * takes the points that have no exact value, and {@code SimulationCrossCheck} tests the exact
 * values on which a verdict rests.
 */
package org.sojourn.internal.claim.search;
