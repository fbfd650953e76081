package org.sojourn.simulation.internal.engine;

/**
 * A stretch of a sample path. It begins with an outside arrival and ends just before one.
 *
 * @param quota the arrivals after which it ends
 * @param completesCycle whether it goes on from there until an arrival would find the system empty
 * @param maxCycles the busy cycles after which it ends in any case
 * @param maxCustomers the arrivals after which it ends in any case
 */
public record RunSegment(long quota, boolean completesCycle, long maxCycles, long maxCustomers) {
  /** Returns a segment of exactly this many arrivals. */
  public static RunSegment of(long customers) {
    return new RunSegment(customers, false, Long.MAX_VALUE, customers);
  }

  /** Returns the arrivals after which it ends wherever the cycle stands. */
  public long cut() {
    return completesCycle ? maxCustomers : Math.min(quota, maxCustomers);
  }
}
