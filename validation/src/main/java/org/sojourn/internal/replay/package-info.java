/**
 * Measures a log as a sample path, and tests whether its arrivals are Poisson. Start at {@code
 * LogReplay}. Sums and intervals are those of a run.
 */
package org.sojourn.internal.replay;
