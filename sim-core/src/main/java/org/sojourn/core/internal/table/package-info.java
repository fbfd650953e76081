/**
 * Reads columns of times from a data file. Start at {@code TimeColumns}, which takes its rows from
 * {@code row} and has {@code cell} turn their text into numbers.
 */
package org.sojourn.core.internal.table;
