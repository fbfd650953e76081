/**
 * How to run a simulation, and what it finds for one metric. Start at {@link
 * org.sojourn.simulation.RunOptions}.
 */
package org.sojourn.simulation;
