/**
 * Exact values, each with its method and a bound on its error. Nothing here simulates. Start at
 * {@link org.sojourn.internal.exact.Theory}, which binds each family of solvers to a model and asks
 * them in turn.
 *
 * <p>To add a theory, write a {@code Solver} in a package of its own, declare what it understands
 * in a {@code SolverFamily}, and list that in {@code Theory}. No package below this one refers to
 * it.
 *
 * <p>A survival function has relative accuracy where it comes from sums of positive terms or from a
 * shifted inversion. Its error is only absolute for:
 *
 * <ul>
 *   <li>the sojourn and service of a network of more than one visit, and the M/G/∞ cycles that are
 *       built on such a stay;
 *   <li>the M/G/∞ cycles of a law with more than 24,000 distinct values, or at a load outside
 *       1e-100 to 600;
 *   <li>the number served in M/G/∞ with a heavy tail, beyond 16,384 customers and below about
 *       1e-30;
 *   <li>the busy period and number served of M/G/1 with a heavy tail, and its busy period with a
 *       few values off a lattice;
 *   <li>the cycles of M/M/c/K when the states likelier than e^(−1100) number more than 20,000;
 *   <li>models over time, but for the counts of an infinite-server node that starts empty;
 *   <li>the counts of a whole Jackson network, beyond about 2e7/(40 + its servers).
 * </ul>
 *
 * <p>Some tails keep five or four digits and not six: far out from about load 0.99 per server, and
 * at the first few multiples of a fixed service time in M/G/∞. These values may also miss their aim
 * or their limit:
 *
 * <ul>
 *   <li>high moments from load 0.9999, and the matrix methods from 0.999 with a cv of 5 and
 *       hundreds of states;
 *   <li>moments with a capacity from about 500, and chains whose nearly constant gap or service
 *       spans over 700 events;
 *   <li>the distribution function of M/G/1's busy period at an atom of a law that also has a
 *       density, at a peak narrower than 1% of the time, and for values that are close to a lattice
 *       but not on it;
 *   <li>an infinite-server network's distributions just where a fixed delay is followed by several
 *       services with a steep density at 0, or where atoms are too many to list. Its cycles'
 *       transforms have only absolute accuracy below about 1e-3.
 * </ul>
 */
package org.sojourn.internal.exact;
