package org.sojourn.benchmarks;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sojourn.benchmarks.ssj.ListKind;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;

/** Sojourn beside SSJ and the cost of sampling alone, on one thread. */
final class SpeedTables {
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
          Workload.LINE,
          Workload.JACKSON,
          Workload.NODES_100,
          Workload.ERLANG_A,
          Workload.PRIORITY,
          Workload.CLOSED);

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
            "One thread. Sampling only draws the variates. Sojourn's time and bytes are those of a whole"
                + " run; its pilot counts in them but not in the customers.",
            "workload",
            "idiomatic SSJ",
            "tuned SSJ",
            "sampling",
            "`--engine calendar`",
            "`auto`",
            "idiomatic ÷ `auto`",
            "tuned ÷ `auto`",
            "bytes");
    for (Workload workload : WORKLOADS) {
      boolean basic = Network.of(workload.model()).features().isEmpty();
      double idiomatic = harness.idiomatic(workload).nanoseconds();
      double tuned = basic ? tuned(workload) : Double.NaN;
      Harness.Cost auto = harness.sojourn(workload, Engine.AUTO);
      table.add(
          workload.title(),
          ResultTable.figure(idiomatic),
          ResultTable.figure(tuned),
          ResultTable.figure(basic ? harness.sampling(workload).nanoseconds() : Double.NaN),
          ResultTable.figure(
              basic ? harness.sojourn(workload, Engine.CALENDAR).nanoseconds() : Double.NaN),
          ResultTable.figure(auto.nanoseconds()),
          ResultTable.ratio(idiomatic / auto.nanoseconds()),
          ResultTable.ratio(tuned / auto.nanoseconds()),
          ResultTable.figure(auto.bytes()));
    }
    return table;
  }

  ResultTable toPrecision() {
    ResultTable table =
        new ResultTable(
            "Seconds to a precision",
            "One thread, pilots included. Only the last time is measured whole: the others are the cost of"
                + " a customer times the length that a plan gives for the plain estimator.",
            "workload",
            "precision",
            "idiomatic SSJ",
            "tuned SSJ",
            "`plain`",
            "`auto`",
            "plain ÷ `auto`",
            "a controlled customer ÷ a plain one");
    for (Workload workload :
        List.of(
            Workload.MM1_HEAVY,
            Workload.MM1,
            Workload.E2E31,
            Workload.MM10,
            Workload.JACKSON,
            Workload.MMINF_20)) {
      double auto = harness.sojourn(workload, Engine.AUTO, "toPrecision").nanoseconds() / 1e9;
      double perNanosecond = Double.isNaN(auto) ? Double.NaN : workload.plainCustomers() / 1e9;
      // No plain run sees a busy period at a load of 20, and its customers cost what they do at 3.
      Workload timed = workload == Workload.MMINF_20 ? Workload.MMINF_3 : workload;
      double plain = harness.sojourn(timed, Engine.AUTO).nanoseconds();
      table.add(
          workload.title(),
          Double.isNaN(auto)
              ? ResultTable.figure(auto)
              : ResultTable.figure(100 * workload.precision()) + "%",
          ResultTable.figure(perNanosecond * harness.idiomatic(timed).nanoseconds()),
          ResultTable.figure(perNanosecond * tuned(timed)),
          ResultTable.figure(perNanosecond * plain),
          ResultTable.figure(auto),
          ResultTable.ratio(perNanosecond * plain / auto),
          ResultTable.ratio(
              timed == workload
                  ? harness.sojourn(workload, Engine.AUTO, "controlled").nanoseconds() / plain
                  : Double.NaN));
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
      case MM1, MM1_HEAVY, E2E31, MMINF_3, MGINF, LINE, JACKSON -> List.of(ListKind.LINKED);
      case MMINF_1E3, MMINF_1E6, NODES_100 -> List.of(ListKind.HENRIKSEN);
      default -> List.of(ListKind.LINKED, ListKind.HENRIKSEN);
    };
  }
}
