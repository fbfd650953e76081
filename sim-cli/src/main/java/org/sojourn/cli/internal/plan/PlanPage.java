package org.sojourn.cli.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.simulation.Interval;

/** The report of {@code plan}: what each length buys or, for a sweep, how the need grows. */
final class PlanPage {
  private static final int MAX_CURVES = 8;
  private static final int MAX_CHARTS = 12;
  private static final String PRECISION_AXIS = "half-width (%)";

  private final Plans plans;

  /** An entry at a place on the swept axis. */
  private record Spot(double x, Entry entry) {}

  PlanPage(Plans plans) {
    this.plans = plans;
  }

  Page build(String title) {
    Page page = new Page(title).seed(plans.options().seed());
    UnstablePoints.warning(plans.points().stream().map(Plans.Point::where).toList())
        .ifPresent(page::warning);
    plans.made().flatMap(plan -> plan.warnings().stream()).distinct().forEach(page::warning);
    page.section("Plan").add(new PlanTables(plans).addTo(new Document()));
    if (plans.points().size() == 1) {
      plans.made().forEach(plan -> addTradeOff(page, plan));
    } else if (plans.points().size() > 1) {
      addSweep(page);
    }
    return page;
  }

  private void addTradeOff(Page page, Plan plan) {
    plan.limiting()
        .filter(limiting -> limiting.precisionWith(1) > 0)
        .ifPresent(
            limiting -> {
              List<Chart> charts = new ArrayList<>();
              charts.add(tradeOff(plan, limiting, "customers", 1));
              plan.customersPerSecond()
                  .ifPresent(speed -> charts.add(tradeOff(plan, limiting, "seconds here", speed)));
              page.section("What a run buys")
                  .text("One more digit costs a hundred times the customers.")
                  .figures(charts);
            });
  }

  /** Draws each metric's precision from a hundredth of the planned length to a hundred times it. */
  private Chart tradeOff(Plan plan, Entry limiting, String axis, double customersPerUnit) {
    double planned = limiting.customers().orElseThrow();
    double[] lengths = DoubleStream.iterate(planned / 100, n -> 10 * n).limit(5).toArray();
    double[] xs = DoubleStream.of(lengths).map(n -> n / customersPerUnit).toArray();
    Chart chart = new Chart("Precision against " + axis, axis, PRECISION_AXIS).logX().logY();
    plan.entries().stream()
        .filter(entry -> entry.precisionWith(planned) > 0 && entry.precisionWith(planned) < 1e6)
        .sorted(Comparator.comparingDouble(entry -> -entry.precisionWith(planned)))
        .limit(MAX_CURVES)
        .forEach(
            entry ->
                chart.line(
                    entry.metric().toString(),
                    xs,
                    DoubleStream.of(lengths).map(n -> 100 * entry.precisionWith(n)).toArray()));
    return chart.marker(
        "planned", planned / customersPerUnit, 100 * limiting.precisionWith(planned));
  }

  /** Draws one chart for each choice of the parameters after the first, with a curve a metric. */
  private void addSweep(Page page) {
    String axis = plans.points().get(0).where().varied().keySet().iterator().next();
    Map<String, Map<String, List<Spot>>> sheets = new LinkedHashMap<>();
    for (Plans.Point point : plans.points()) {
      SweepCase where = point.where();
      Map<String, Double> others = new LinkedHashMap<>(where.varied());
      others.remove(axis);
      List<Entry> entries = point.plan().map(Plan::entries).orElse(List.of());
      for (int i = 0; i < Math.min(entries.size(), where.metrics().size()); i++) {
        Entry entry = entries.get(i);
        if (plans.answer(entry) > 0 && Double.isFinite(plans.answer(entry))) {
          sheets
              .computeIfAbsent(NumberCells.settings(others), key -> new LinkedHashMap<>())
              .computeIfAbsent(
                  where.defaults() ? entry.metric().toString() : where.typed().get(i),
                  key -> new ArrayList<>())
              .add(new Spot(where.varied().getOrDefault(axis, Double.NaN), entry));
        }
      }
    }
    if (!sheets.isEmpty()) {
      page.section("Sweep")
          .figures(
              sheets.entrySet().stream()
                  .limit(MAX_CHARTS)
                  .map(sheet -> sweep(axis, sheet.getKey(), sheet.getValue()))
                  .toList());
    }
    if (sheets.size() > MAX_CHARTS) {
      page.text("Only the first " + MAX_CHARTS + " charts are drawn.");
    }
  }

  private Chart sweep(String axis, String settings, Map<String, List<Spot>> curves) {
    String title = plans.seeksLength() ? "Customers needed" : "Precision bought";
    Chart chart =
        new Chart(
                title + (settings.isEmpty() ? "" : " at " + settings),
                axis,
                plans.seeksLength() ? "customers" : PRECISION_AXIS)
            .logY();
    curves.entrySet().stream()
        .limit(MAX_CURVES)
        .forEach(c -> draw(chart, c.getKey(), c.getValue()));
    return chart;
  }

  private void draw(Chart chart, String name, List<Spot> spots) {
    spots.sort(Comparator.comparingDouble(Spot::x));
    double[] xs = spots.stream().mapToDouble(Spot::x).toArray();
    if (spots.stream().anyMatch(spot -> spot.entry().uncertainty().isPresent())) {
      chart.band(name, xs, ends(spots, Interval::low), ends(spots, Interval::high));
    }
    double[] ys = column(spots, plans::answer);
    chart.line(name, xs, ys).points(name, xs, ys);
  }

  private double[] ends(List<Spot> spots, ToDoubleFunction<Interval> end) {
    return column(spots, e -> e.uncertainty().map(end::applyAsDouble).orElse(plans.answer(e)));
  }

  private double[] column(List<Spot> spots, ToDoubleFunction<Entry> value) {
    double scale = plans.seeksLength() ? 1 : 100;
    return spots.stream().mapToDouble(spot -> scale * value.applyAsDouble(spot.entry())).toArray();
  }
}
