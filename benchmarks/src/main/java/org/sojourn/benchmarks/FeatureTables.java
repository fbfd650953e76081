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
            "Nanoseconds for an arrival and its departure. The cost is O(log n), but 100,000 outgrow the cache.",
            "workload",
            "Sojourn");
    for (Workload workload :
        List.of(Workload.SHARING_1E1, Workload.SHARING_1E3, Workload.SHARING_1E5)) {
      table.add(
          workload.title(),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).nanoseconds()));
    }
    return table;
  }
}
