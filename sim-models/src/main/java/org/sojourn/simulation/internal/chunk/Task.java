package org.sojourn.simulation.internal.chunk;

/**
 * Consecutive chunks that one worker runs in turn.
 *
 * @param first the first chunk's index
 * @param chunks how many; fewer are run if the allowance ends
 * @param allowance at least what the run will have left when it reaches the first
 */
public record Task(long first, int chunks, RunCounts allowance) {}
