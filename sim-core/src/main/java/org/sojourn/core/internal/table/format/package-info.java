/**
 * Opens a data file of any format as separated text, line for line. Start at {@code TableFiles}.
 */
package org.sojourn.core.internal.table.format;
