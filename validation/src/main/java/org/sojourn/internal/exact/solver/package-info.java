/**
 * What every solver is made of. Start at {@code SolverFamily}, which declares the features,
 * statistics and variables that its {@code Solver}s understand, and shows them no others.
 *
 * <p>A solver puts what it knows of a variable into a {@code Marginal}, which alone turns a law
 * into its statistics. {@code Accuracy} then decides from the error whether a number is given,
 * given with a note, or withheld. {@code LawStatistics} and {@code CountTable} make the marginals
 * of an input law and of a table.
 */
package org.sojourn.internal.exact.solver;
