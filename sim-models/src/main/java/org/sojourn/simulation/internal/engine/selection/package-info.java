/**
 * Picks the engine for a model and its metrics. Runs, pilots and transient paths all get theirs
 * from {@link org.sojourn.simulation.internal.engine.selection.Engines}.
 *
 * <p>Recursions take single queues with unlimited room, single servers in a line and
 * infinite-server networks, unless a metric needs the number present at each moment ({@code peak},
 * {@code entries}, any statistic of a count but its mean). {@code EventEngine} takes any other
 * model without features. {@code MulticlassQueue} takes one queue with priorities or patience, and
 * {@code ClosedNetwork} one closed first-come class. {@code GeneralEngine} runs everything, at up
 * to twice the cost.
 */
package org.sojourn.simulation.internal.engine.selection;
