/**
 * Nodes and networks with infinitely many servers. Start at {@code InfiniteServerSolver}.
 *
 * <p>Customers never meet, so Poisson arrivals that are marked with their own paths stay Poisson.
 * The number at any set of nodes at any time is therefore Poisson ({@code PoissonCount}). A whole
 * network is one M/G/∞ queue whose service is a customer's sojourn ({@code PoissonSystem}), and so
 * is a node to which nobody returns through another ({@code PoissonNode}).
 *
 * <p>The package {@code holding} describes the stay of one customer, {@code sojourn} finds it for a
 * network, and {@code cycle} derives the busy cycles from it.
 *
 * <p>Routing probabilities are taken as the doubles that hold them, and the errors leave out that
 * rounding. Beyond 24,000 distinct values close neighbours are merged, and the errors include the
 * effect.
 */
package org.sojourn.internal.exact.mginf;
