package org.sojourn.benchmarks;

import java.util.List;
import org.sojourn.simulation.Engine;

/** The general engine, on models with patience, priorities, a closed class or sharing. */
final class FeatureTables {
  private static final double TARGET = 3;

  private final Harness harness;

  FeatureTables(Harness harness) {
    this.harness = harness;
  }

  ResultTable besideSsj() {
    ResultTable table =
        new ResultTable(
            "Patience, priorities and a closed network",
            "Nanoseconds and bytes per customer, or per cycle of a closed class, on one thread.",
            "workload",
            "idiomatic SSJ",
            "Sojourn",
            "times as fast",
            "SSJ's bytes",
            "Sojourn's bytes");
    for (Workload workload : List.of(Workload.ERLANG_A, Workload.PRIORITY, Workload.CLOSED)) {
      double ssj = harness.idiomatic(workload).nanoseconds();
      double sojourn = harness.sojourn(workload, Engine.AUTO).nanoseconds();
      table.add(
          workload.title(),
          ResultTable.figure(ssj),
          ResultTable.figure(sojourn),
          ResultTable.atLeast(ssj / sojourn, TARGET),
          ResultTable.figure(harness.idiomatic(workload).bytes()),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).bytes()));
    }
    return table;
  }

  ResultTable sharing() {
    ResultTable table =
        new ResultTable(
            "Processor sharing",
            "Nanoseconds for an arrival and its departure. A cost of O(log n) rises by equal steps.",
            "workload",
            "Sojourn");
    for (Workload workload :
        List.of(Workload.SHARING_10, Workload.SHARING_300, Workload.SHARING_10000)) {
      table.add(
          workload.title(),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).nanoseconds()));
    }
    return table;
  }
}
