package org.sojourn.simulation.internal.chunk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How much has been simulated, or how much may still be.
 *
 * @param customers outside arrivals, warm-up included
 * @param cycles busy cycles of the system, warm-up left out; over time, replications
 * @param work the customers together with those of transient paths, or the stops of a replication's
 *     clock: what the budget limits
 * @param warmUp the customers discarded
 */
public record RunCounts(long customers, long cycles, long work, long warmUp) {
  /** Nothing. */
  public static final RunCounts ZERO = new RunCounts(0, 0, 0, 0);

  /** Returns the sum. */
  public RunCounts plus(RunCounts other) {
    return new RunCounts(
        customers + other.customers,
        cycles + other.cycles,
        work + other.work,
        warmUp + other.warmUp);
  }

  /** Returns what is left of this allowance. */
  public RunCounts minus(RunCounts used) {
    return new RunCounts(
        less(customers, used.customers), less(cycles, used.cycles), work - used.work, 0);
  }

  /** The largest long stands for no limit, and stays so. */
  private static long less(long limit, long used) {
    return limit == Long.MAX_VALUE ? limit : limit - used;
  }

  /** Whether this falls short of every part of an allowance. */
  public boolean isBelow(RunCounts allowance) {
    return customers < allowance.customers && cycles < allowance.cycles && work < allowance.work;
  }

  /** Writes the four numbers. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(customers);
    out.writeLong(cycles);
    out.writeLong(work);
    out.writeLong(warmUp);
  }

  /** Reads what {@link #write} wrote. */
  public static RunCounts read(DataInput in) throws IOException {
    return new RunCounts(in.readLong(), in.readLong(), in.readLong(), in.readLong());
  }
}
