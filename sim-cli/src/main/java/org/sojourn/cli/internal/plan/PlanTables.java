package org.sojourn.cli.internal.plan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.Plan.Method;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.request.StopCondition;

/** Plans for people. A figure from a pilot shows two digits. */
final class PlanTables {
  /** From here on a count is shown by its size. */
  private static final double LONGEST_COUNT = 1e12;

  private final Plans plans;

  PlanTables(Plans plans) {
    this.plans = plans;
  }

  Document addTo(Document document) {
    document.text(question());
    if (!plans.points().isEmpty()) {
      document.table(metrics());
      if (plans.points().size() == 1) {
        plans.made().forEach(plan -> conclude(document, plan));
      } else {
        document.table(sweep());
      }
      remarks().forEach(document::text);
    }
    return plans.partial()
        ? document.text("PARTIAL: interrupted; these are the plans so far.")
        : document;
  }

  private String question() {
    String confidence =
        " at " + NumberCells.percent(plans.options().confidence(), 6).text() + " confidence";
    StopCondition stop = plans.stop();
    String count = NumberCells.count(stop.count()).text();
    return switch (stop.kind()) {
      case HALF_WIDTH ->
          "The run length for ±" + NumberCells.percent(stop.halfWidth(), 6).text() + confidence;
      case CUSTOMERS -> "The precision that " + count + " customers buy" + confidence;
      case CYCLES -> "The precision that " + count + " cycles buy" + confidence;
      case REPLICATIONS -> "The precision that " + count + " replications buy" + confidence;
    };
  }

  private Table metrics() {
    boolean piloted = anyPilot();
    List<String> headers =
        new ArrayList<>(
            List.of(
                "metric",
                answerHeader(),
                plans.points().get(0).where().isOverTime() ? "replications" : "cycles",
                "method"));
    if (piloted) {
      headers.add("95% range");
    }
    headers.addAll(List.of("start bias", "warm-up"));
    if (anyReduced()) {
      headers.addAll(List.of("estimator", "run takes"));
    }
    Table table = plans.points().get(0).where().table(headers);
    for (Plans.Point point : plans.points()) {
      if (point.plan().isEmpty()) {
        UnstablePoints.addRows(table, point.where(), "method");
        continue;
      }
      for (Entry entry : point.plan().get().entries()) {
        List<Cell> cells =
            new ArrayList<>(
                List.of(
                    Cell.code(entry.metric()),
                    answer(entry, plans.answer(entry)),
                    count(entry.cycles(), entry.method() == Method.PILOT),
                    Cell.text(entry.method())));
        if (piloted) {
          cells.add(range(entry));
        }
        cells.add(NumberCells.percent(entry.bias().orElse(Double.NaN), 2));
        cells.add(count(entry.warmUp(), true));
        if (anyReduced()) {
          cells.addAll(List.of(Cell.text(entry.estimator()), count(entry.runCustomers(), true)));
        }
        table.row(point.where().row(cells));
        entry.note().ifPresent(note -> table.note(point.where().subject(entry.metric()), note));
      }
    }
    return table;
  }

  private Table sweep() {
    Table table =
        plans
            .points()
            .get(0)
            .where()
            .table(List.of(answerHeader(), "set by", "time here", "customers per busy period"));
    for (Plans.Point point : plans.points()) {
      if (point.plan().isEmpty()) {
        UnstablePoints.addRow(table, point.where(), answerHeader());
        continue;
      }
      Plan plan = point.plan().get();
      Optional<Entry> limiting = plan.limiting();
      table.row(
          point
              .where()
              .row(
                  List.of(
                      limiting.map(entry -> answer(entry, plans.answer(entry))).orElse(Cell.NONE),
                      limiting.map(entry -> Cell.code(entry.metric())).orElse(Cell.NONE),
                      NumberCells.duration(plan.seconds().orElse(Double.NaN)),
                      NumberCells.significant(
                          plan.customersPerBusyPeriod().orElse(Double.NaN), 3))));
    }
    return table;
  }

  private void conclude(Document document, Plan plan) {
    List<String> sentences = new ArrayList<>();
    plan.limiting()
        .ifPresent(
            entry -> {
              String answer = answer(entry, plans.answer(entry)).text();
              sentences.add(
                  plans.seeksLength()
                      ? entry.metric()
                          + " sets the length"
                          + (anyReduced() ? " of a plain run: " : ": ")
                          + answer
                          + " customers."
                      : entry.metric() + " is the least precise: " + answer + ".");
            });
    plan.seconds()
        .ifPresent(
            seconds ->
                sentences.add(
                    "The run takes about "
                        + (anyReduced()
                            ? count(plan.runCustomers(), true).text() + " customers and "
                            : "")
                        + NumberCells.duration(seconds).text()
                        + " on this machine."));
    if (!sentences.isEmpty()) {
      document.text(String.join(" ", sentences));
    }
    plan.customersPerBusyPeriod()
        .ifPresent(
            served ->
                document.text(
                    "Customers per busy period (Morimura's criterion): "
                        + Numbers.rounded(served, 3)
                        + "."));
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    DoubleSummaryStatistics minimum =
        plans
            .made()
            .filter(
                plan ->
                    plan.limiting().map(plans::answer).orElse(Double.NaN) < plan.minimumCustomers())
            .mapToDouble(Plan::minimumCustomers)
            .summaryStatistics();
    if (plans.seeksLength() && minimum.getCount() > 0) {
      remarks.add(
          "Even where fewer would do, a run that stops by precision takes "
              + (minimum.getMax() > Request.MIN_CUSTOMERS ? "about " : "at least ")
              + count(OptionalDouble.of(minimum.getMin()), true).text()
              + (minimum.getMax() > minimum.getMin()
                  ? " to " + count(OptionalDouble.of(minimum.getMax()), true).text()
                  : "")
              + " customers here, to be sure of its interval.");
    }
    if (anyPilot()) {
      long longest = plans.made().mapToLong(Plan::pilotCustomers).max().orElse(0);
      remarks.add(
          "Where theory has no variance, a pilot of "
              + (plans.points().size() > 1 ? "up to " : "")
              + NumberCells.count(longest).text()
              + " customers measured it (seed "
              + plans.options().seed()
              + ").");
    }
    if (plans.made().anyMatch(plan -> plan.warmUp().orElse(0) > 0)) {
      remarks.add(
          "Start bias and warm-up are those of a plain average from an empty start; run removes"
              + " the bias itself.");
    }
    return remarks;
  }

  private boolean anyReduced() {
    return plans.made().anyMatch(plan -> plan.estimator() != Estimator.PLAIN);
  }

  private boolean anyPilot() {
    return plans
        .made()
        .flatMap(plan -> plan.entries().stream())
        .anyMatch(entry -> entry.method() == Method.PILOT);
  }

  private String answerHeader() {
    return plans.seeksLength() ? "customers" : "precision";
  }

  private Cell range(Entry entry) {
    return entry
        .uncertainty()
        .map(
            r ->
                Cell.number(
                    answer(entry, r.low()).text() + " to " + answer(entry, r.high()).text()))
        .orElse(Cell.NONE);
  }

  private Cell answer(Entry entry, double value) {
    boolean rough = entry.method() == Method.PILOT;
    if (plans.seeksLength() || !Double.isFinite(value)) {
      return count(OptionalDouble.of(value), rough);
    }
    return Cell.number("±" + NumberCells.percent(value, rough ? 2 : 3).text());
  }

  private static Cell count(OptionalDouble count, boolean rough) {
    double value = count.orElse(Double.NaN);
    if (!(value < LONGEST_COUNT)) {
      return NumberCells.significant(value, 2);
    }
    return NumberCells.count(
        (long) (rough ? Double.parseDouble(Numbers.rounded(value, 2)) : value));
  }
}
