package org.sojourn.cli.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.ApproximateValue;
import org.sojourn.ExactValue;
import org.sojourn.Sojourn;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.Subcommand;
import org.sojourn.cli.internal.option.ModelOptions;
import org.sojourn.cli.internal.option.OutputOptions;
import org.sojourn.cli.internal.option.StretchOption;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.report.TimeCharts;
import org.sojourn.cli.internal.sweep.Approximations;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.SweepCases;
import org.sojourn.cli.internal.sweep.SweepCharts;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.model.Metric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sojourn solve}. */
@Command(
    name = "solve",
    description = "Give exact values, each with its method and error bound.",
    footer = {
      "",
      "Examples:",
      "  sojourn solve M/D/inf --load 2 --metric 'quantile(busy_period, 0.99)'",
      "  sojourn solve M/M/4 --vary load=0.1:0.9:0.1 --metric 'mean(wait)' --format csv"
    })
public final class SolveCommand implements Subcommand {
  private static final int MAX_DIGITS = 10;

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin StretchOption stretches = new StretchOption();
  @Mixin BoundsOption bounds = new BoundsOption();
  @Mixin OutputOptions output = new OutputOptions();

  private record Answer(
      Metric metric, ExactValue exact, Optional<ApproximateValue> approximation) {}

  /** An unstable point has no answers. */
  private record Solved(SweepCase point, List<Answer> answers) {
    static Solved of(SweepCase point, List<ExactValue> values) {
      Approximations approximations = new Approximations();
      List<Answer> answers = new ArrayList<>();
      List<Metric> metrics = point.allMetrics();
      for (ExactValue exact : values) {
        Metric metric = metrics.get(answers.size());
        answers.add(new Answer(metric, exact, approximations.of(point.model(), metric, exact)));
      }
      return new Solved(point, answers);
    }
  }

  @Override
  public ExitCode run(Session session) {
    SweepCases swept = model.cases(session, stretches);
    List<SweepCase> cases = swept.all();
    Optional<Table> limits = bounds.table(cases);
    List<Solved> solved = new ArrayList<>();
    try (ProgressDisplay progress = session.progress("Solving", "models")) {
      Sojourn.solve(swept.sweep(), point -> swept.at(point).allMetrics(), progress)
          .forEach(
              (point, values) -> solved.add(Solved.of(swept.at(point), values.orElse(List.of()))));
    }
    boolean partial = session.isInterrupted();
    Table table = table(cases.get(0), solved);
    Document document = model.introduce(cases).table(table).csvRows("cases", "results");
    limits.ifPresent(document::table);
    if (partial) {
      document.text("PARTIAL: interrupted; these are the results so far.");
    }
    document.data().put("partial", partial).put("cases", solved.stream().map(this::json).toList());
    output.publish(session, document, () -> page(cases, solved, table));
    return partial ? ExitCode.PARTIAL : ExitCode.FINE;
  }

  private static Table table(SweepCase first, List<Solved> solved) {
    List<ApproximateValue> approximations =
        solved.stream()
            .flatMap(each -> each.answers().stream())
            .flatMap(answer -> answer.approximation().stream())
            .toList();
    boolean hasBounds = approximations.stream().anyMatch(each -> each.upperBound().isPresent());
    List<String> headers = new ArrayList<>(List.of("metric", "exact", "error", "method"));
    boolean cut = !first.stretchMetrics().isEmpty();
    if (cut) {
      headers.add(1, "stretch");
    }
    if (!approximations.isEmpty()) {
      headers.add("approximation");
    }
    if (hasBounds) {
      headers.add("Kingman's bound");
    }
    Table table = first.table(headers);
    for (Solved each : solved) {
      if (!each.point().isStable()) {
        UnstablePoints.addRows(table, each.point(), "method");
      }
      int row = 0;
      for (Answer answer : each.answers()) {
        ExactValue exact = answer.exact();
        List<Cell> cells =
            new ArrayList<>(
                List.of(
                    NumberCells.exact(exact, MAX_DIGITS),
                    NumberCells.bound(exact.error()),
                    Cell.text(exact.method()),
                    Approximations.value(answer.approximation()),
                    Approximations.bound(answer.approximation())));
        if (row++ >= each.point().metrics().size()) {
          cells.addAll(0, each.point().stretchCells(answer.metric()));
        } else {
          cells.addAll(0, List.of(Cell.code(answer.metric()), Cell.EMPTY).subList(0, cut ? 2 : 1));
        }
        table.row(each.point().row(cells.subList(0, headers.size())));
        String subject = each.point().subject(answer.metric());
        exact.note().ifPresent(note -> table.note(subject, note));
        answer.approximation().ifPresent(value -> table.note(subject, Approximations.note(value)));
      }
    }
    return table;
  }

  private Json json(Solved solved) {
    SweepCase point = solved.point();
    List<Json> results =
        point.isStable()
            ? solved.answers().stream()
                .map(answer -> point.addTime(json(answer), answer.metric()))
                .toList()
            : point.emptyResults("exact", "error", "method").stream()
                .map(result -> Approximations.addTo(result, Optional.empty()))
                .toList();
    Json data = Json.object().put("parameters", point.model().parameters()).put("results", results);
    return bounds.addTo(data, point).put("unstable", !point.isStable());
  }

  private static Json json(Answer answer) {
    ExactValue exact = answer.exact();
    Json result =
        Json.object()
            .put("metric", answer.metric())
            .put("exact", exact.value())
            .put("error", exact.error())
            .put("method", exact.method().isEmpty() ? null : exact.method())
            .put("note", exact.note());
    return Approximations.addTo(result, answer.approximation());
  }

  private Page page(List<SweepCase> cases, List<Solved> solved, Table table) {
    Page page = new Page(model.title(cases));
    UnstablePoints.warning(cases).ifPresent(page::warning);
    if (cases.size() > 1) {
      SweepCharts charts = new SweepCharts(cases.get(0));
      for (Solved each : solved) {
        if (!each.point().isStable()) {
          charts.addGap(each.point());
        }
        each.answers().stream()
            .limit(each.point().metrics().size())
            .forEach(answer -> charts.add(each.point(), answer.metric(), answer.exact()));
      }
      charts.addTo(page);
    } else {
      TimeCharts charts = new TimeCharts(cases.get(0).model());
      solved.forEach(
          each -> each.answers().forEach(answer -> charts.add(answer.metric(), answer.exact())));
      charts.addTo(page, "Lines join exact values, each at the middle of its stretch.");
    }
    page.section("Exact values").table(table);
    bounds.table(cases).ifPresent(page::table);
    return page.model(SweepCase.firstStable(cases).model());
  }
}
