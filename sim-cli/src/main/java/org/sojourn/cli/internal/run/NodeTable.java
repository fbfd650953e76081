package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.Result;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.internal.compare.NodeSurvey;
import org.sojourn.model.Node;

/** A network's utilizations and waits, node by node. */
record NodeTable(NodeSurvey survey, String level) {
  /** With more nodes tied for the highest utilization, none is named. */
  private static final int MAX_BUSIEST = 3;

  /** Returns the table of a single run with the default metrics, if its model is a network. */
  static Optional<NodeTable> of(RunResults run, Session session) {
    if (run.cases().size() > 1 || run.repeated() || !run.cases().get(0).defaults()) {
      return Optional.empty();
    }
    try (ProgressDisplay progress = session.progress("Surveying the nodes", "customers")) {
      return NodeSurvey.of(run.reports().get(0), run.options(), progress::cancelled)
          .map(survey -> new NodeTable(survey, run.level()));
    }
  }

  Document addTo(Document document) {
    String interval = level + " interval";
    Table table =
        new Table(
            "node", "servers", "utilization", interval, "exact", "mean wait", interval, "exact");
    for (NodeSurvey.Row row : survey.rows()) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.text(row.node().name()), servers(row.node())));
      for (Result result : List.of(row.utilization(), row.meanWait())) {
        cells.add(NumberCells.estimate(result.estimate()));
        cells.add(NumberCells.interval(result.estimate()));
        cells.add(NumberCells.exact(result.exact(), result.estimate()));
        result.estimate().note().ifPresent(note -> table.note(result.metric(), note));
      }
      table.row(cells);
    }
    List<String> busiest = survey.busiest();
    boolean named = busiest.size() < survey.rows().size() && busiest.size() <= MAX_BUSIEST;
    return document
        .table(table)
        .text(
            (named ? "Busiest: " + String.join(", ", busiest) + ". " : "")
                + (survey.rows().size() == NodeSurvey.MAX_NODES
                    ? "At most " + NodeSurvey.MAX_NODES + " nodes are shown. "
                    : "")
                + "These figures are from a separate run of "
                + NumberCells.count(survey.customers()).text()
                + " customers.");
  }

  private static Cell servers(Node node) {
    return node.schedule()
        .map(staff -> Cell.number(NumberCells.staff(staff)))
        .orElseGet(() -> NumberCells.count(node.servers()));
  }

  void addData(Document document) {
    List<Json> rows =
        survey.rows().stream()
            .map(
                row ->
                    Json.object()
                        .put("node", row.node().name())
                        .put("utilization", RunData.json(row.utilization()))
                        .put("wait", RunData.json(row.meanWait())))
            .toList();
    document
        .data()
        .put("nodes", Json.object().put("customers", survey.customers()).put("results", rows));
  }
}
