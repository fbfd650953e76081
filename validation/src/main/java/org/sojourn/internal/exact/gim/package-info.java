/**
 * Queues with any law of gaps and exponential service. Start at {@code RenewalInputQueue} for
 * GI/M/c and GI/M/c/K, and at {@code RenewalInputInfiniteServer} for GI/M/∞.
 *
 * <p>The numbers that arrivals find form a Markov chain (Kendall, 1953), which climbs by at most
 * one a step. So the flow up across each level gives that level's weight from those above it, in
 * {@code ArrivalChain}. Without a capacity the weights from c − 1 on fall by a ratio σ, and a
 * positive wait is exponential.
 */
package org.sojourn.internal.exact.gim;
