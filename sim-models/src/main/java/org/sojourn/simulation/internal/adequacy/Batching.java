package org.sojourn.simulation.internal.adequacy;

/**
 * The lengths, in customers, of a replication's parts.
 *
 * @param warmUp those discarded after its empty start
 * @param batch those in each batch
 * @param batches how many batches follow
 */
public record Batching(double warmUp, double batch, int batches) {
  /** The fewest batches in a replication, so that its warm-up is a small part of it. */
  public static final int MIN_BATCHES = 16;
}
