/**
 * The wait of each class at one queue with Poisson arrivals and unlimited room, under each order of
 * service. Start at {@code OrderedQueue}, which chooses the {@code WaitMoments}.
 *
 * <p>Most orders have one form: a customer waits for some work that it finds, and for the work of
 * all who overtake it meanwhile. That is a delay cycle, which {@code DelayCycle} expands as a power
 * series of positive terms.
 */
package org.sojourn.internal.exact.discipline;
