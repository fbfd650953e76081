/**
 * Control variates. Each draw's distance from its law's mean, times any function of the state just
 * before it, has mean zero whatever the queue's own solution is (Henderson and Glynn, 2002). Sums
 * of these explain most of what a path's averages vary by. Start at {@code ControlDesign}.
 *
 * <p>One queue with unlimited room, on a recursion, takes {@code WorkControls}. Networks,
 * capacities and whatever else runs on the calendar take {@code QueueLengthControls}, which gain
 * less. Lines and infinite-server networks lose their recursion to them, so a customer costs
 * several times as much, and the automatic choice allows for that.
 *
 * <p>A fit cannot learn what the 30 largest draws of a law do, nor larger ones that it never met,
 * so the interval keeps their share of the plain error.
 */
package org.sojourn.simulation.internal.control;
