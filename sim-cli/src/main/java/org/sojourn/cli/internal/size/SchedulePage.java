package org.sojourn.cli.internal.size;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.model.Metric;
import org.sojourn.model.Target;
import org.sojourn.simulation.Interval;

/** The report of a schedule: plain words, then demand, staff and service through the day. */
final class SchedulePage {
  private static final String OURS = "this schedule";
  private static final String USUAL = "Erlang C";

  private final ScheduleView view;
  private final Staffing staffing;
  private final double scale;

  private SchedulePage(ScheduleView view) {
    this.view = view;
    staffing = view.staffing();
    scale = view.hasClock() ? view.hours() : 1;
  }

  static Page of(String title, List<SizeCase> cases) {
    Page page = new Page("Staffing: " + title).seed(cases.get(0).options().seed());
    for (SizeCase each : cases) {
      if (!each.varied().isEmpty()) {
        page.section(NumberCells.settings(each.varied()));
      }
      each.refusal().map(SizeCells::sentence).ifPresent(page::warning);
      ScheduleView.of(each)
          .ifPresent(view -> new SchedulePage(view).addTo(page, cases.size() == 1));
    }
    return page;
  }

  private void addTo(Page page, boolean alone) {
    if (view.asked().isPartial()) {
      page.warning("PARTIAL: the search ended early, and this is the best schedule so far.");
    }
    new ScheduleWords(view).paragraphs().forEach(page::text);
    page.text(
        "These are long-run averages for the model; a single day may fall well short of them.");
    if (alone) {
      page.section("Demand, staff and service");
    }
    page.figures(demand()).figures(staff());
    view.asked().targets().forEach(target -> page.figures(service(target)));
    if (staffing.customers() > 0) {
      page.text(
          "The bands are pointwise: each holds for its own stretch, and not for all together.");
    }
    if (alone) {
      page.section("The schedule");
    }
    Document detail = new Document();
    ScheduleOutput.addDetail(detail, view);
    page.add(detail);
    if (alone) {
      page.model(staffing.model());
    }
  }

  private Chart demand() {
    String unit = view.hasClock() ? "per hour" : "per unit of time";
    double[] rates = held(k -> view.demand().arrivals(k) / view.demand().length(k) / scale);
    return chart("Demand: arrivals " + unit, "arrivals")
        .fromZero()
        .line("arrivals", edges(), rates)
        .band("arrivals", edges(), held(k -> 0), rates);
  }

  private Chart staff() {
    Chart chart =
        chart("Staff: servers on duty", "servers")
            .fromZero()
            .line(OURS, edges(), held(view::servers));
    staffing
        .erlangC()
        .ifPresent(usual -> chart.dashed(USUAL, edges(), held(k -> usual.servers().get(k))));
    return chart.line(
        "busy, if nobody had to wait",
        middles(),
        view.all().mapToDouble(view.demand()::load).toArray());
  }

  private Chart service(Target target) {
    Metric metric = target.metric();
    Optional<String> deed = new ScheduleWords(view).deed(metric);
    double factor = deed.isPresent() ? 100 : 1;
    IntFunction<Optional<Result>> ours = k -> view.result(staffing.chosen().results(), metric, k);
    Chart chart =
        chart(
                "Service: " + deed.map(words -> "what share " + words).orElse(metric.toString()),
                deed.isPresent() ? "%" : "")
            .line(OURS, edges(), held(k -> factor * SizeCells.number(ours.apply(k))))
            .band(
                OURS,
                edges(),
                held(k -> factor * SizeCells.end(ours.apply(k), Interval::low)),
                held(k -> factor * SizeCells.end(ours.apply(k), Interval::high)));
    staffing
        .erlangC()
        .ifPresent(
            usual ->
                chart.dashed(
                    USUAL,
                    edges(),
                    held(k -> factor * SizeCells.number(view.result(usual.results(), metric, k)))));
    return chart.level("target", factor * target.limit());
  }

  private Chart chart(String title, String yLabel) {
    double end = scale * view.window(staffing.stretches().size() - 1).to();
    return view.hasClock()
        ? new Chart(title, "time of day", yLabel).clockX(end)
        : new Chart(title, "time", yLabel);
  }

  /** Returns both ends of each stretch, to go with {@link #held}. */
  private double[] edges() {
    return view.all()
        .boxed()
        .flatMapToDouble(
            k -> DoubleStream.of(scale * view.window(k).from(), scale * view.window(k).to()))
        .toArray();
  }

  private double[] middles() {
    return view.all()
        .mapToDouble(k -> scale * (view.window(k).from() + view.window(k).to()) / 2)
        .toArray();
  }

  private double[] held(IntToDoubleFunction value) {
    return view.all().mapToDouble(value).flatMap(y -> DoubleStream.of(y, y)).toArray();
  }
}
