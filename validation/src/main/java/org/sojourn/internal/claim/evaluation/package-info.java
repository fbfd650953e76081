/**
 * A compiled {@code Claim}, and what it comes to at one point. Start at {@code PointEvaluator},
 * which turns a {@code SearchLocation} into a {@code PointTrial}. Every value is a ball, so a
 * comparison fails only by more than its error.
 *
 * <p>A side that is too small to be seen is not thereby 0.
 *
 * <ul>
 *   <li>What is left when known terms cancel, as in a − b = 0, or a root, as in sin(pi) = 0, counts
 *       as equal if the error is below 0.01% of those terms.
 *   <li>1 − cdf(X, t), cdf(X, t) = 1, cdf(X, u) − cdf(X, t) and 1 − pmf(X, 0) come from the
 *       survival function, also through {@code let}. So cdf(wait, 0) = 1 is refuted for M/M/100,
 *       where the chance of waiting may be 1e-62. That needs the probability to be subtracted or
 *       compared as it stands: 2 − 2·cdf(X, t) = 0 holds if the tail is below about 1e-11.
 *   <li>A tail with only an absolute error, or a value that underflows, against 0 or against
 *       another such value, leaves the point out, for every relation. If over three quarters are
 *       left out, the claim is undecided. A pole at the end of a range is left out too.
 * </ul>
 */
package org.sojourn.internal.claim.evaluation;
