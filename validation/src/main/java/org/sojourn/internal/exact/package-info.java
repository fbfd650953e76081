/**
 * Exact values, each with its method and a bound on its error. Nothing here simulates. Start at
 * {@link org.sojourn.internal.exact.Theory}, which binds each family of solvers to a model and asks
 * them in turn.
 *
 * <p>To add a theory, write a {@code Solver} in a package of its own, declare what it understands
 * in a {@code SolverFamily}, and list that in {@code Theory}. No package below this one refers to
 * it.
 */
package org.sojourn.internal.exact;
