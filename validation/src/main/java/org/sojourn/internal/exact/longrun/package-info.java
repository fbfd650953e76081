/**
 * How fast a simulated average nears its limit, for planning a run: its asymptotic variance, and
 * its bias from an empty start. Start at {@code LongRun}.
 *
 * <p>For a Markov process with reward f, let g(x) be the total by which a start at x raises the
 * reward above its mean. It solves Poisson's equation, and its increments are those of a
 * martingale. Their variance is the asymptotic variance, and E[g] − g(0) is what an empty start
 * lacks. {@code BirthDeathAverages} solves the equation for the number present in M/M/c/K, and
 * {@code LindleyAverages} for the waits at a single server.
 */
package org.sojourn.internal.exact.longrun;
