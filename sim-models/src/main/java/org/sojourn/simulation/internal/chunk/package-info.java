/**
 * Cuts a run into chunks and simulates them. A chunk is a pure function of its {@link
 * org.sojourn.simulation.internal.chunk.Job}, its index and its allowance, so it gives the same
 * digits wherever it runs. Start at {@code Worker}, which simulates one; a {@code Backend} decides
 * on which thread or machine.
 */
package org.sojourn.simulation.internal.chunk;
