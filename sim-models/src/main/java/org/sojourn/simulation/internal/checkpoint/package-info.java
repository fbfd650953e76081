/**
 * Saves runs, so that they resume to the digits of an unbroken one. Start at {@code
 * CheckpointFile}; a run sees only its own {@code Checkpoint}.
 */
package org.sojourn.simulation.internal.checkpoint;
