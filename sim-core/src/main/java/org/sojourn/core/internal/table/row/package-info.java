/**
 * Cuts a table's text into rows and cells. {@code TableLayout} finds the separator and the header,
 * and {@code RowReader} streams the {@code Rows} that follow. {@code PickedRows} applies
 * conditions, and {@code EventRows} makes one row of the events of a case.
 */
package org.sojourn.core.internal.table.row;
