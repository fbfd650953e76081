/**
 * The functions, sums, integrals and limits of the claim language, on real balls. Start at {@code
 * BallFunctions}. The errors of functions are bounds; those of {@code InfiniteSum}, {@code
 * Integral} and {@code Limits} are cautious estimates, since nothing is known of their arguments.
 */
package org.sojourn.internal.claim.calculus;
