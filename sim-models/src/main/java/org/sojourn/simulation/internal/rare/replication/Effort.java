package org.sojourn.simulation.internal.rare.replication;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;

/** Counts the customers of a pilot or a replication, and ends it at a limit or on cancellation. */
public final class Effort {
  private static final int CHECK_EVERY = 1 << 14;

  /** The paths of a chunk are numbered from 0, so that none of theirs is one of these. */
  private static final long REPLICATION_PATH = 1L << 40;

  private final BooleanSupplier cancelled;
  private long customers;
  private long limit;
  private long nextCheck;

  /** Creates a count that allows nothing until it is restarted. */
  public Effort(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  /** Names the streams of a replication. */
  public static PathId replicationPath(long seed, long index) {
    return new PathId(seed, index, REPLICATION_PATH);
  }

  /** Names the streams of a part of a pilot. */
  public static PathId pilotPath(long seed, long part) {
    return new PathId(seed, part, REPLICATION_PATH + 1);
  }

  /** Counts from 0 again, up to a limit. */
  public void restart(long maxCustomers) {
    customers = 0;
    nextCheck = 0;
    limit = maxCustomers;
  }

  /** Counts a customer, or throws {@link Exhausted} or {@link CancellationException}. */
  public void spend() {
    if (customers >= nextCheck) {
      check();
    }
    customers++;
  }

  private void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    if (customers >= limit) {
      throw new Exhausted();
    }
    nextCheck = Math.min(limit, customers + CHECK_EVERY);
  }

  /** Returns the count. */
  public long customers() {
    return customers;
  }

  /** The limit was reached. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
