/**
 * Reads columns of times from a data file. Start at {@code TimeColumns}, which makes a {@code
 * TableScan}: {@code format} opens the file, {@code row} cuts it into rows, and {@code cell} turns
 * their text into numbers. {@code ColumnSurvey} says what the columns of an unknown file hold.
 */
package org.sojourn.core.internal.table;
