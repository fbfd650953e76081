/**
 * Linear equations of Markov chains that end, solved without subtraction so that small results keep
 * their relative accuracy. {@code RoutingEquations} eliminates a sparse matrix with complex gains,
 * and {@code RoutingIteration} iterates where that would fill it.
 */
package org.sojourn.core.internal.numerics.markov;
