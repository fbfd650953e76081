/**
 * A compiled {@code Claim}, and what it comes to at one point. Start at {@code PointEvaluator},
 * which turns a {@code SearchLocation} into a {@code PointTrial}. Every value is a ball, so a
 * comparison fails only by more than its error.
 */
package org.sojourn.internal.claim.evaluation;
