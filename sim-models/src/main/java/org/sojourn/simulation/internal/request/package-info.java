/**
 * A run as it was asked for, checked and with its real loads known, before any method is chosen.
 * Start at {@code Request}.
 */
package org.sojourn.simulation.internal.request;
