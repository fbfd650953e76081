/**
 * The single-server queue with Erlang gaps and services. Start at {@code ErlangQueue}.
 *
 * <p>The wait is the maximum of the random walk Sₙ of services less gaps ({@code ErlangWalk}), and
 * a cycle ends when the walk first falls to 0 or below. Spitzer's identity (1956) gives both from
 * sums of the form Σ E[·; Sₙ &gt; 0]/n ({@code LadderSums}). {@code MorimuraSeries} adds them term
 * by term, which is quick at a light load. The walk's transform is rational, so {@code
 * WienerHopfRoots} gives them from finitely many roots at any load.
 */
package org.sojourn.internal.exact.erlang;
