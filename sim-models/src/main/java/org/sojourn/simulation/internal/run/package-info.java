/**
 * Carries out requests. Start at {@code Run}: it takes a design from the pilot, merges the chunks
 * that {@code ChunkScheduler} delivers in index order, and ends at a count or when {@code
 * StoppingRule} says. {@code Cases} does that for the points of a sweep and for repeats.
 */
package org.sojourn.simulation.internal.run;
