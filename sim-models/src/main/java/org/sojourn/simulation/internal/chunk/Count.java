package org.sojourn.simulation.internal.chunk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How much has been simulated, or how much may still be.
 *
 * @param customers outside arrivals, warm-up included
 * @param cycles busy cycles of the system, warm-up left out
 * @param work the customers together with those of transient paths: what the budget limits
 * @param warmUp the customers discarded
 */
public record Count(long customers, long cycles, long work, long warmUp) {
  /** Nothing. */
  public static final Count ZERO = new Count(0, 0, 0, 0);

  /** Returns the sum. */
  public Count plus(Count other) {
    return new Count(
        customers + other.customers,
        cycles + other.cycles,
        work + other.work,
        warmUp + other.warmUp);
  }

  /** Returns what is left of this allowance. */
  public Count minus(Count used) {
    return new Count(
        less(customers, used.customers), less(cycles, used.cycles), work - used.work, 0);
  }

  /** The largest long stands for no limit, and stays so. */
  private static long less(long limit, long used) {
    return limit == Long.MAX_VALUE ? limit : limit - used;
  }

  /** Whether this falls short of every part of an allowance. */
  public boolean isBelow(Count allowance) {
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
  public static Count read(DataInput in) throws IOException {
    return new Count(in.readLong(), in.readLong(), in.readLong(), in.readLong());
  }
}
