/**
 * Turns the text of a cell into a time. Start at {@code CellParser}; {@code InferredFormat} settles
 * what holds for a whole file, such as its decimal mark.
 */
package org.sojourn.core.internal.table.cell;
