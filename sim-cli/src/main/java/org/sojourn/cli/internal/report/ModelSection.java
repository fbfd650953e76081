package org.sojourn.cli.internal.report;

import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** The part of a report that says what was modelled. */
final class ModelSection {
  /** More nodes than this make a diagram that shows nothing and draws slowly. */
  private static final int MAX_DRAWN = 250;

  private ModelSection() {}

  static void add(Page page, Model model) {
    Network network = Network.of(model);
    page.section("Model");
    if (!model.parameters().isEmpty()) {
      page.text("Parameters: " + NumberCells.settings(model.parameters()) + ".");
    }
    if (network.size() > MAX_DRAWN) {
      page.text("A network of more than " + MAX_DRAWN + " nodes is not drawn.");
    } else if (!network.isSingleVisit()) {
      page.figures(new NetworkDiagram(network));
    }
    Table nodes =
        new Table("node", "servers", "capacity", "gaps between arrivals", "service", "load");
    for (int j = 0; j < network.size(); j++) {
      Node node = network.node(j);
      nodes.row(
          Cell.text(node.name()),
          limit(node.servers()),
          limit(node.capacity()),
          node.arrivals().map(NumberCells::law).map(Cell::code).orElse(Cell.NONE),
          Cell.code(NumberCells.law(node.service())),
          NumberCells.significant(network.load(j), 4));
    }
    page.table(nodes);
  }

  private static Cell limit(int count) {
    return count == Node.INFINITE ? Cell.number("∞") : NumberCells.count(count);
  }
}
