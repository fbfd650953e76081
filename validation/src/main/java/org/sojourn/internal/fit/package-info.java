/**
 * Fits each law of the catalogue to a column of durations, and ranks them. Start at {@code
 * Fitting}.
 */
package org.sojourn.internal.fit;
