/**
 * The general engine. A customer is a job: a row of primitive arrays, with at most one pending
 * event, which can be cancelled. Start at {@link
 * org.sojourn.simulation.internal.engine.general.GeneralEngine}, which brings the arrivals; {@code
 * NetworkDynamics} moves jobs between nodes, and a {@code ServiceNode} serves them.
 *
 * <p>To add a {@code Scheduler}, a {@code Router} or an {@code ArrivalProcess}, write one class,
 * return it from {@code Policies} for the nodes that ask for it, and declare its feature there.
 *
 * <p>On a model that a fast path also runs, this engine draws the same numbers for the same
 * customers and records them at the same moments, so the two differ only by rounding.
 */
package org.sojourn.simulation.internal.engine.general;
