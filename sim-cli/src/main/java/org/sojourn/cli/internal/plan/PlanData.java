package org.sojourn.cli.internal.plan;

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
        .put("cases", plans.points().stream().map(point -> json(plans, point.plan())).toList());
  }

  private static Json json(Plans plans, Plan plan) {
    Optional<Entry> limiting = plan.limiting();
    return Json.object()
        .put("parameters", plan.model().parameters())
        .put("seed", plans.options().seed())
        .put("customers", limiting.map(Entry::customers))
        .put("cycles", limiting.map(Entry::cycles))
        .put("precision", limiting.map(Entry::precision))
        .put("limiting_metric", limiting.map(Entry::metric))
        .put("minimum_customers", plans.seeksLength() ? plan.minimumCustomers() : null)
        .put("customers_per_busy_period", plan.customersPerBusyPeriod())
        .put("warm_up", plan.warmUp())
        .put("pilot_customers", plan.pilotCustomers())
        .put("seconds", plan.seconds())
        .put("customers_per_second", plan.customersPerSecond())
        .put("warnings", plan.warnings())
        .put("results", plan.entries().stream().map(PlanData::json).toList());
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
        .put("note", entry.note());
  }
}
