/**
 * Independent replications of a model that has a horizon or repeats. Start at {@code Replicator},
 * which runs one; {@code PeriodPilot} chooses a periodic one's warm-up, and {@code
 * ReplicationLength} judges whether there have been enough.
 */
package org.sojourn.simulation.internal.time;
