/**
 * One first-come queue with exponential service and patience, whose Poisson rate and staffing vary.
 * Start at {@code MarkovQueueOverTime}.
 *
 * <p>The number present is a birth and death process, cut off where {@code Truncation} shows that
 * it never goes. {@code ForwardStep} solves its forward equations over a short time, {@code
 * ForwardPath} over the horizon, and {@code PeriodicState} finds the start that repeats.
 *
 * <p>What becomes of a customer depends only on the number ahead and on the staffing, since those
 * who are pre-empted keep their order. {@code TaggedChain} has its backward equations, {@code
 * Prospects} their solution at every time, and {@code ArrivalCohort} weighs that by what the
 * arrivals of a stretch find.
 */
package org.sojourn.internal.exact.varying.mtmc;
