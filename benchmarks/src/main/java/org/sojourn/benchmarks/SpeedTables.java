package org.sojourn.benchmarks;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sojourn.benchmarks.ssj.ListKind;
import org.sojourn.simulation.Engine;

/** Sojourn beside SSJ and the cost of sampling alone, on one thread. */
final class SpeedTables {
  private static final double NO_TARGET = Double.NaN;
  private static final List<Workload> WORKLOADS =
      List.of(
          Workload.MM1,
          Workload.E2E31,
          Workload.MMINF_3,
          Workload.MGINF,
          Workload.MM10,
          Workload.MMINF_1E3,
          Workload.MMINF_1E6,
          Workload.FEEDBACK_SOJOURN,
          Workload.FEEDBACK_BUSY,
          Workload.NODES_100);

  private final Harness harness;
  private final boolean allLists;

  SpeedTables(Harness harness, boolean allLists) {
    this.harness = harness;
    this.allLists = allLists;
  }

  ResultTable times() {
    ResultTable table =
        new ResultTable(
            "Nanoseconds per customer",
            "One thread. Tuned SSJ is the faster of the event lists tried. Sampling only draws the"
                + " variates, with Sojourn's samplers. Sojourn's time is that of a whole run,"
                + " intervals and exact values included; its pilot counts in the time but not in"
                + " the customers.",
            "workload",
            "idiomatic SSJ",
            "tuned SSJ",
            "its list",
            "sampling",
            "`--engine calendar`",
            "`--engine auto`");
    for (Workload workload : WORKLOADS) {
      double idiomatic = harness.idiomatic(workload).nanoseconds();
      double tuned = tuned(workload);
      table.add(
          workload.title(),
          ResultTable.figure(idiomatic),
          ResultTable.figure(tuned),
          Double.isNaN(tuned)
              ? ResultTable.figure(tuned)
              : fastestList(workload).create().getClass().getSimpleName(),
          ResultTable.figure(harness.sampling(workload).nanoseconds()),
          ResultTable.figure(harness.sojourn(workload, Engine.CALENDAR).nanoseconds()),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).nanoseconds()));
    }
    return table;
  }

  ResultTable ratios() {
    ResultTable table =
        new ResultTable(
            "Against the targets",
            "How many times as fast Sojourn is as SSJ, and its time over that of sampling. Targets are"
                + " in parentheses.",
            "workload",
            "auto, idiomatic SSJ",
            "auto, tuned SSJ",
            "auto, sampling",
            "calendar, idiomatic SSJ",
            "calendar, tuned SSJ");
    for (Workload workload : WORKLOADS) {
      double idiomatic = harness.idiomatic(workload).nanoseconds();
      double auto = harness.sojourn(workload, Engine.AUTO).nanoseconds();
      double calendar = harness.sojourn(workload, Engine.CALENDAR).nanoseconds();
      boolean headline = List.of(Workload.MM1, Workload.E2E31, Workload.MMINF_3).contains(workload);
      boolean network = workload == Workload.FEEDBACK_SOJOURN || workload == Workload.FEEDBACK_BUSY;
      table.add(
          workload.title(),
          ResultTable.atLeast(idiomatic / auto, headline ? 18 : network ? 12 : NO_TARGET),
          ResultTable.atLeast(tuned(workload) / auto, headline ? 5 : NO_TARGET),
          ResultTable.atMost(
              auto / harness.sampling(workload).nanoseconds(), headline ? 2 : NO_TARGET),
          ResultTable.atLeast(idiomatic / calendar, workload == Workload.MMINF_1E6 ? 15 : 4),
          ResultTable.atLeast(tuned(workload) / calendar, 2));
    }
    return table;
  }

  ResultTable allocation() {
    ResultTable table =
        new ResultTable(
            "Bytes allocated per customer",
            "From JMH's GC profiler. Sojourn's figure is all that a run allocates, set-up included,"
                + " over its customers. One object for each customer would show as 16 or more.",
            "workload",
            "idiomatic SSJ",
            "`--engine calendar`",
            "`--engine auto`");
    for (Workload workload : WORKLOADS) {
      table.add(
          workload.title(),
          ResultTable.figure(harness.idiomatic(workload).bytes()),
          ResultTable.figure(harness.sojourn(workload, Engine.CALENDAR).bytes()),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).bytes()));
    }
    return table;
  }

  private double tuned(Workload workload) {
    return harness.tuned(workload, fastestList(workload)).nanoseconds();
  }

  private ListKind fastestList(Workload workload) {
    // A list that the filter left out has NaN, which sorts last.
    return Collections.min(
        lists(workload),
        Comparator.comparingDouble(list -> harness.tuned(workload, list).nanoseconds()));
  }

  /** Returns the lists that come first or close to it when all are tried. */
  private List<ListKind> lists(Workload workload) {
    if (allLists) {
      // Filling a linked list with 1e6 events takes hours.
      return Arrays.stream(ListKind.values())
          .filter(list -> list != ListKind.LINKED || workload != Workload.MMINF_1E6)
          .toList();
    }
    return switch (workload) {
      case MM1, E2E31, MMINF_3, MGINF -> List.of(ListKind.LINKED);
      case MMINF_1E3, MMINF_1E6, NODES_100 -> List.of(ListKind.HENRIKSEN);
      default -> List.of(ListKind.LINKED, ListKind.HENRIKSEN);
    };
  }
}
