/**
 * Busy periods too long to simulate, by fixed-effort splitting (Garvels, 2000) on the time that the
 * system would take to drain if arrivals stopped. Start at {@code Splitting}.
 */
package org.sojourn.simulation.internal.rare.splitting;
