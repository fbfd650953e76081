package org.sojourn.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What the operations of one iteration did. JMH reports each public field. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class CustomerCounter {
  public long runs;
  public long customers;
  public long failures;

  void add(long simulated) {
    runs++;
    customers += simulated;
  }
}
