/**
 * Numbers that carry a bound on their error. {@code Approximation} is a double with an absolute
 * error, and serves for probabilities and times. {@code Ball} may also be complex, or far beyond
 * the range of a double, and serves for transforms, moments and the formulas of claims.
 */
package org.sojourn.core.internal.numerics.ball;
