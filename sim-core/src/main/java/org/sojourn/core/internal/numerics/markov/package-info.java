/**
 * Markov chains that end, solved without subtraction so that small results keep their relative
 * accuracy. {@code DenseElimination} gives mean times in states. {@code RoutingEquations}
 * eliminates a sparse matrix with complex gains, and {@code RoutingIteration} iterates where that
 * would fill it. {@code AbsorbingChain} gives the state at a time.
 */
package org.sojourn.core.internal.numerics.markov;
