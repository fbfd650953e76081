/**
 * Queues with Erlang gaps and services. Start at {@code ErlangQueue} for one server, and at {@code
 * ErlangMultiServer} for several.
 *
 * <p>With one server the wait is the maximum of the random walk Sₙ of services less gaps ({@code
 * ErlangWalk}), and a cycle ends when the walk first falls to 0 or below. Spitzer's identity (1956)
 * gives both from sums of the form Σ E[·; Sₙ &gt; 0]/n ({@code LadderSums}). {@code MorimuraSeries}
 * adds them term by term, which is quick at a light load. The walk's transform is rational, so
 * {@code WienerHopfRoots} gives them from finitely many roots at any load.
 *
 * <p>With several servers, the number present and the phases form a quasi-birth–death process
 * ({@code ErlangLevels}). From level c on, each level's weights are those of the last times one
 * matrix (Neuts, 1981), which {@code MatrixGeometric} finds.
 */
package org.sojourn.internal.exact.erlang;
