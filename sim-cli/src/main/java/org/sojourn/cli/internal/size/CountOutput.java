package org.sojourn.cli.internal.size;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.adequacy.MomentConditions;

/** One count for each case, beside its neighbours, for people. */
final class CountOutput {
  private final List<SizeCase> cases;
  private final List<String> typed;

  /** Takes the targets as they were typed, since a sweep may change their numbers. */
  CountOutput(List<SizeCase> cases, List<String> typed) {
    this.cases = cases;
    this.typed = typed;
  }

  void addTo(Document document) {
    if (cases.get(0).varied().isEmpty()) {
      document.text(headline(cases.get(0)));
    }
    document.table(table());
    if (cases.stream().anyMatch(each -> !each.measured().isEmpty())) {
      document.table(measured());
    }
    cases.stream()
        .flatMap(each -> each.staffing().stream())
        .flatMap(staffing -> staffing.notes().stream())
        .distinct()
        .forEach(note -> document.text(SizeCells.sentence(note)));
  }

  private static String headline(SizeCase each) {
    Staffing staffing = each.staffing().orElseThrow();
    int count = staffing.servers().get(0);
    String servers =
        SizeCells.servers(count)
            + (staffing.model().nodes().size() > 1 ? " at '" + staffing.node() + "'" : "");
    String targets = SizeCells.listed(each.targets());
    if (staffing.completion() == Completion.COMPLETE) {
      return "%s %s %s, %s."
          .formatted(
              servers,
              count == 1 ? "meets" : "are the fewest that meet",
              targets,
              each.assurance());
    }
    boolean met = staffing.chosen().meets();
    Staffing.Candidate lowest = candidates(staffing).get(0);
    int from = lowest.misses() ? lowest.servers().get(0) + 1 : 1;
    String known =
        met
            ? "%s meet %s, %s.".formatted(servers, targets, each.assurance())
            : "No count is shown to meet " + targets + ".";
    String doubt =
        " Cannot tell whether %s would do."
            .formatted(from + (!met ? " or more" : from == count - 1 ? "" : " to " + (count - 1)));
    boolean simulated = staffing.completion() != Completion.INTERRUPTED && staffing.customers() > 0;
    return known + doubt + (simulated ? advice(staffing) : "");
  }

  private static String advice(Staffing staffing) {
    Network network = Network.of(staffing.model());
    boolean lacksMoment =
        !network.timeline().hasHorizon()
            && staffing.chosen().undecided().stream()
                .anyMatch(it -> MomentConditions.missingMoment(network, it.metric()).isPresent());
    return lacksMoment
        ? " With so long a tail, no run can decide."
        : " A larger --max-customers or a finer --precision may decide.";
  }

  private static List<Staffing.Candidate> candidates(Staffing staffing) {
    return Stream.concat(staffing.neighbours().stream(), Stream.of(staffing.chosen()))
        .sorted(Comparator.comparing(candidate -> candidate.servers().get(0)))
        .toList();
  }

  private Table headed(List<String> headers) {
    return new Table(
        Stream.concat(cases.get(0).varied().keySet().stream(), headers.stream()).toList());
  }

  private static List<Cell> begin(SizeCase each) {
    return new ArrayList<>(
        each.varied().values().stream().map(value -> NumberCells.significant(value, 10)).toList());
  }

  private Table table() {
    List<String> headers = new ArrayList<>(List.of("servers"));
    typed.forEach(text -> headers.add(text.strip()));
    headers.add("verdict");
    Table table = headed(headers);
    for (SizeCase each : cases) {
      String point = NumberCells.settings(each.varied());
      if (each.staffing().isEmpty()) {
        List<Cell> row = begin(each);
        row.addAll(Collections.nCopies(typed.size() + 1, Cell.NONE));
        row.add(Cell.verdict("none", false));
        table.row(row).note(point, each.refusal().orElseThrow());
        continue;
      }
      Staffing staffing = each.staffing().get();
      for (Staffing.Candidate candidate : candidates(staffing)) {
        int count = candidate.servers().get(0);
        String subject = SizeCells.servers(count) + (point.isEmpty() ? "" : " at " + point);
        List<Cell> row = begin(each);
        row.add(NumberCells.count(count));
        each.targets()
            .forEach(
                it -> row.add(SizeCells.value(SizeCells.find(candidate.results(), it.metric()))));
        boolean fewest = candidate.equals(staffing.chosen()) && !each.isPartial();
        row.add(fewest ? Cell.verdict("fewest", true) : SizeCells.verdict(candidate));
        table.row(row);
        candidate.results().forEach(result -> SizeCells.note(table, subject, result));
      }
    }
    return table;
  }

  private Table measured() {
    Table table = headed(List.of("servers", "metric", "value"));
    for (SizeCase each : cases) {
      for (Result result : each.measured()) {
        List<Cell> row = begin(each);
        row.add(NumberCells.count(each.staffing().orElseThrow().servers().get(0)));
        row.add(Cell.code(result.metric()));
        row.add(SizeCells.value(Optional.of(result)));
        SizeCells.note(table.row(row), result.metric(), result);
      }
    }
    return table;
  }

  Page page(String title) {
    Document document = new Document();
    addTo(document);
    Page page = new Page(title).add(document).seed(cases.get(0).options().seed());
    SizeCase first =
        cases.stream().filter(each -> each.staffing().isPresent()).findFirst().orElse(null);
    if (first == null) {
      return page;
    }
    Staffing staffing = first.staffing().orElseThrow();
    page.figures(
        cases.size() > 1
            ? List.of(sweepChart())
            : first.targets().stream().map(target -> chart(staffing, target)).toList());
    return page.model(staffing.model());
  }

  private static Chart chart(Staffing staffing, Target target) {
    List<Staffing.Candidate> shown = candidates(staffing);
    List<Optional<Result>> results =
        shown.stream().map(it -> SizeCells.find(it.results(), target.metric())).toList();
    double[] counts = shown.stream().mapToDouble(it -> it.servers().get(0)).toArray();
    String name = target.metric().toString();
    return new Chart(name + " by the number of servers", "servers", "")
        .points(name, counts, results.stream().mapToDouble(SizeCells::number).toArray())
        .band(
            name,
            counts,
            results.stream().mapToDouble(it -> SizeCells.end(it, Interval::low)).toArray(),
            results.stream().mapToDouble(it -> SizeCells.end(it, Interval::high)).toArray())
        .level("target", target.limit());
  }

  /**
   * Draws the servers against the first varied parameter, with a curve for each value of the
   * others.
   */
  private Chart sweepChart() {
    String axis = cases.get(0).varied().keySet().iterator().next();
    Map<String, List<SizeCase>> curves = new LinkedHashMap<>();
    for (SizeCase each : cases) {
      Map<String, Double> others = new LinkedHashMap<>(each.varied());
      others.remove(axis);
      curves.computeIfAbsent(NumberCells.settings(others), key -> new ArrayList<>()).add(each);
    }
    Chart chart = new Chart("The servers needed", axis, "servers");
    curves.forEach(
        (name, points) ->
            chart.points(
                name.isEmpty() ? "servers" : name,
                points.stream()
                    .mapToDouble(each -> each.varied().getOrDefault(axis, Double.NaN))
                    .toArray(),
                points.stream()
                    .mapToDouble(
                        each ->
                            each.staffing()
                                .filter(staffing -> staffing.chosen().meets())
                                .map(staffing -> (double) staffing.servers().get(0))
                                .orElse(Double.NaN))
                    .toArray()));
    return chart;
  }
}
