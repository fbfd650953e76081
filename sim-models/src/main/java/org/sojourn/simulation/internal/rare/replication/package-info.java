/**
 * What splitting and tilting share: the {@code Experiment} that a pilot designs, the count of its
 * customers, and the interval from its replications.
 */
package org.sojourn.simulation.internal.rare.replication;
