package org.sojourn.cli.internal.plan;

import java.util.List;
import java.util.Optional;
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.simulation.Interval;

/** Plans as JSON and CSV. Only {@code seconds} and {@code customers_per_second} are measured. */
final class PlanData {
  private PlanData() {}

  static void addTo(Document document, Plans plans) {
    document
        .csvRows("cases", "results")
        .data()
        .put("confidence", plans.options().confidence())
        .put("partial", plans.partial())
        .put("cases", plans.points().stream().map(point -> json(plans, point)).toList());
  }

  private static Json json(Plans plans, Plans.Point point) {
    Optional<Plan> plan = point.plan();
    Optional<Entry> limiting = plan.flatMap(Plan::limiting);
    Json data =
        Json.object()
            .put("parameters", point.where().model().parameters())
            .put("seed", plans.options().seed())
            .put("customers", limiting.map(Entry::customers))
            .put("cycles", limiting.map(Entry::cycles))
            .put("precision", limiting.map(Entry::precision))
            .put("limiting_metric", limiting.map(Entry::metric))
            .put("minimum_customers", plans.seeksLength() ? plan.map(Plan::minimumCustomers) : null)
            .put("customers_per_busy_period", plan.map(Plan::customersPerBusyPeriod))
            .put("warm_up", plan.map(Plan::warmUp))
            .put("pilot_customers", plan.map(Plan::pilotCustomers))
            .put("seconds", plan.map(Plan::seconds))
            .put("customers_per_second", plan.map(Plan::customersPerSecond))
            .put("warnings", plan.map(Plan::warnings).orElse(List.of()))
            .put("results", results(point))
            .put("unstable", plan.isEmpty())
            .put("run_customers", plan.map(Plan::runCustomers))
            .put("estimator", plan.map(Plan::estimator));
    return point.where().isOverTime()
        ? data.put("replications", limiting.map(Entry::cycles))
        : data;
  }

  private static List<Json> results(Plans.Point point) {
    if (point.plan().isPresent()) {
      return point.plan().get().entries().stream().map(PlanData::json).toList();
    }
    return point
        .where()
        .emptyResults(
            "customers", "cycles", "precision", "method", "low", "high", "bias", "warm_up")
        .stream()
        .map(result -> result.put("run_customers", null).put("estimator", null))
        .toList();
  }

  private static Json json(Entry entry) {
    return Json.object()
        .put("metric", entry.metric())
        .put("customers", entry.customers())
        .put("cycles", entry.cycles())
        .put("precision", entry.precision())
        .put("method", entry.method())
        .put("low", entry.uncertainty().map(Interval::low))
        .put("high", entry.uncertainty().map(Interval::high))
        .put("bias", entry.bias())
        .put("warm_up", entry.warmUp())
        .put("note", entry.note())
        .put("run_customers", entry.runCustomers())
        .put("estimator", entry.estimator());
  }
}
