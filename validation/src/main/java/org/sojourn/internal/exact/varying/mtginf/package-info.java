/**
 * Infinite-server nodes and networks over time. Start at {@code InfiniteServersOverTime}.
 *
 * <p>Customers do not meet. If h(u) is the chance that one who entered u ago is in some place
 * ({@code Presence}), those who came in a Poisson stream and are there at t are Poisson, with the
 * mean ∫ λ(t − u) h(u) du (Eick, Massey and Whitt, 1993; for networks Massey and Whitt, 1993).
 * {@code ArrivalMeasure} takes that integral. Initial customers add binomial counts ({@code
 * PoissonPlusBinomials}), and {@code AveragedCount} averages the law over a stretch.
 */
package org.sojourn.internal.exact.varying.mtginf;
