/**
 * Cuts a data file into rows and cells. {@code TableLayout} finds the separator and the header, and
 * {@code RowReader} streams the rows that follow.
 */
package org.sojourn.core.internal.table.row;
