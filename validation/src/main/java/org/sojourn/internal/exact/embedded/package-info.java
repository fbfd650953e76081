/**
 * The pieces of queues that are solved at embedded moments: departures, arrivals or the ends of
 * equal steps. {@code MixedPoisson} counts the Poisson events between two such moments, {@code
 * DiscreteRenewal} balances the flows across each level, and {@code PoissonAverage} turns a count
 * of exponential phases into a time. All their sums are positive, so small values keep their
 * digits.
 */
package org.sojourn.internal.exact.embedded;
