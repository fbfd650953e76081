/**
 * One class for each family of laws, with its formulas and its sampler. Most extend {@code
 * UnboundedLaw}, which settles the edge cases; {@code Exponential} is the shortest to imitate.
 *
 * <p>Every sampler is exact. Exponential and normal variates come from the ziggurat samplers of
 * Commons RNG, and lognormal, Weibull and Pareto ones from a transform of one of those.
 * Hyperexponential, phase-type, discrete and mixed laws pick each branch, phase or value from an
 * alias table, so a variate takes time in proportion to the phases that it visits. Uniform,
 * triangular, Riccati and empirical laws use inversion. The chi-square tests have cells out to the
 * 0.0001 and 0.99998 quantiles.
 *
 * <p>The solvers use the distribution function, the tail, E[(X − t)⁺] and E[min(X, t)]. The tests
 * hold all four to values from mpmath.
 */
package org.sojourn.core.internal.law.family;
