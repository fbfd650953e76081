/**
 * The fast paths, for one open class served in order of arrival, with fixed routing probabilities
 * and renewal arrivals. They owe their speed to those assumptions: no event is ever cancelled, and
 * the clock forgets the time. Start at {@link
 * org.sojourn.simulation.internal.engine.fcfs.FastPath}.
 *
 * <p>{@code Recursion} needs no calendar. {@code EventEngine} feeds arrivals to a {@code
 * SystemState}, of which there is one for a single node, one for a network of infinite servers and
 * one for any other network.
 */
package org.sojourn.simulation.internal.engine.fcfs;
