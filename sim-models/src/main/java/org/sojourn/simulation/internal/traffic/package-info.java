/**
 * The orders of magnitude of the traffic and the queues in a model with features, from which {@code
 * adequacy} judges run lengths. {@link org.sojourn.simulation.internal.traffic.NetworkFlows} holds
 * each class's rates, and {@link org.sojourn.simulation.internal.traffic.QueueScales} turns them
 * into a node's congestion as one class meets it. None of it ever moves an estimate.
 */
package org.sojourn.simulation.internal.traffic;
