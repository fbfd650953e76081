package org.sojourn.cli.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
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
    } else if (!network.isSingleVisit() || network.has(Feature.CLASSES)) {
      page.figures(new NetworkDiagram(network));
    }
    if (network.features().isEmpty()) {
      page.table(plainNodes(network));
      return;
    }
    if (network.has(Feature.CLASSES)) {
      page.table(classes(network));
    }
    page.table(nodesByClass(network));
    if (!network.timeline().isStationary()) {
      page.text("Time: " + NumberCells.timeline(network.timeline()) + ".");
      List<Chart> inputs = new TimeCharts(model).inputs(network);
      if (!inputs.isEmpty()) {
        page.figures(inputs);
      }
    }
  }

  private static Table plainNodes(Network network) {
    Table nodes =
        new Table("node", "servers", "capacity", "gaps between arrivals", "service", "load");
    for (int j = 0; j < network.size(); j++) {
      Node node = network.node(j);
      nodes.row(
          Cell.text(node.name()),
          limit(node.servers()),
          limit(node.capacity()),
          law(network.gaps(j)),
          Cell.code(NumberCells.law(node.service())),
          NumberCells.significant(network.load(j), 4));
    }
    return nodes;
  }

  private static Table classes(Network network) {
    Table classes = new Table("class", "priority", "population", "start");
    for (ClassTraffic each : network.classes()) {
      classes.row(
          Cell.text(String.valueOf(each.name())),
          NumberCells.count(each.priority()),
          each.isClosed() ? NumberCells.count(each.population()) : Cell.text("open"),
          each.isClosed() ? Cell.text(network.name(each.start())) : Cell.NONE);
    }
    return classes;
  }

  /** One class at one node. */
  private record Visit(Network network, ClassTraffic traffic, int j) {
    Node node() {
      return network.node(j);
    }

    /** Only the load of an open class from unlimited sources is known beforehand. */
    Cell load() {
      boolean known =
          !traffic.isClosed()
              && !network.has(Feature.FINITE_SOURCES)
              && network.all().allMatch(node -> traffic.initial(node) == 0)
              && !network.has(Feature.SHORTEST_QUEUE);
      double servers = node().servers() == Node.INFINITE ? 1 : network.meanServers(j);
      return known ? NumberCells.significant(traffic.work(j) / servers, 4) : Cell.NONE;
    }
  }

  /**
   * Returns a row for each class at each node that it visits, without the columns that are blank.
   */
  private static Table nodesByClass(Network network) {
    List<Visit> visits = new ArrayList<>();
    for (int j = 0; j < network.size(); j++) {
      for (ClassTraffic each : network.classes()) {
        if (each.visits(j)) {
          visits.add(new Visit(network, each, j));
        }
      }
    }
    Map<String, Function<Visit, Cell>> columns = new LinkedHashMap<>();
    columns.put("node", at -> Cell.text(at.node().name()));
    columns.put(
        "class", at -> Optional.ofNullable(at.traffic().name()).map(Cell::text).orElse(Cell.NONE));
    columns.put(
        "servers",
        at ->
            at.node()
                .schedule()
                .map(staff -> Cell.text(NumberCells.staff(staff)))
                .orElseGet(() -> limit(at.node().servers())));
    columns.put(
        "shift change",
        at -> at.node().schedule().isPresent() ? Cell.code(at.node().shiftChange()) : Cell.NONE);
    columns.put(
        "initial",
        at ->
            at.traffic().initial(at.j()) > 0
                ? NumberCells.count(at.traffic().initial(at.j()))
                : Cell.NONE);
    columns.put(
        "capacity",
        at -> at.node().capacity() == Node.INFINITE ? Cell.NONE : limit(at.node().capacity()));
    columns.put(
        "sources",
        at -> at.node().sources() == Node.INFINITE ? Cell.NONE : limit(at.node().sources()));
    columns.put(
        "discipline",
        at -> network.hasQueue(at.j()) ? Cell.code(at.node().discipline().toString()) : Cell.NONE);
    columns.put(
        "gaps between arrivals",
        at ->
            law(
                at.traffic()
                    .gaps(at.j())
                    .filter(gaps -> at.traffic().varyingRate(at.j()).isEmpty())));
    columns.put(
        "arrivals",
        at ->
            at.traffic()
                .varyingRate(at.j())
                .map(NumberCells::rate)
                .map(Cell::code)
                .orElse(Cell.NONE));
    columns.put("batch", at -> law(at.traffic().batch(at.j())));
    columns.put("service", at -> law(Optional.of(at.traffic().service(at.j()))));
    columns.put("patience", at -> law(at.traffic().patience(at.j())));
    columns.put("balking", at -> chances(at.traffic().balking(at.j())));
    columns.put(
        "routing",
        at ->
            at.traffic()
                .dispatch(at.j())
                .map(rule -> Cell.code(rule.toString()))
                .orElse(Cell.NONE));
    columns.put("offered load", Visit::load);
    columns.values().removeIf(column -> visits.stream().map(column).allMatch(Cell.NONE::equals));
    Table table = new Table(columns.keySet().toArray(String[]::new));
    visits.forEach(
        at ->
            table.row(
                columns.values().stream().map(column -> column.apply(at)).toArray(Cell[]::new)));
    return table;
  }

  private static Cell law(Optional<Law> law) {
    return law.map(NumberCells::law).map(Cell::code).orElse(Cell.NONE);
  }

  private static Cell chances(List<Double> list) {
    return list.isEmpty()
        ? Cell.NONE
        : Cell.code(list.stream().map(Numbers::exact).toList().toString());
  }

  private static Cell limit(int count) {
    return count == Node.INFINITE ? Cell.number("∞") : NumberCells.count(count);
  }
}
