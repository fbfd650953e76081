/**
 * Control variates. Each draw's distance from its law's mean, times any function of the state just
 * before it, has mean zero whatever the queue's own solution is (Henderson and Glynn, 2002). Sums
 * of these explain most of what a path's averages vary by. Start at {@code ControlDesign}.
 */
package org.sojourn.simulation.internal.control;
