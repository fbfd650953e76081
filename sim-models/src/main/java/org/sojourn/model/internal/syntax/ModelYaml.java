package org.sojourn.model.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;

/** Writes a model as one line of YAML, with numbers in place of its parameters. */
public final class ModelYaml {
  private ModelYaml() {}

  /** Returns the text, in braces, as a command takes it in place of a file. */
  public static String write(Model model) {
    StringJoiner classes = new StringJoiner(", ", "classes: {", "}, ").setEmptyValue("");
    for (CustomerClass each : model.classes()) {
      String closed =
          each.start()
              .map(node -> ", population: " + each.population() + ", start: " + quoted(node))
              .orElse("");
      classes.add(quoted(each.name()) + ": {priority: " + each.priority() + closed + "}");
    }
    StringJoiner nodes = new StringJoiner(", ", "nodes: {", "}");
    model.nodes().forEach(node -> nodes.add(node(model, node)));
    String horizon =
        model.horizon().isEmpty()
            ? ""
            : "horizon: " + Numbers.exact(model.horizon().getAsDouble()) + ", ";
    String unit =
        model.timeUnit().map(each -> "time_unit: " + TimeUnits.name(each) + ", ").orElse("");
    return "{" + unit + horizon + classes + nodes + "}";
  }

  private static String node(Model model, Node node) {
    StringJoiner fields = new StringJoiner(", ", quoted(node.name()) + ": {", "}");
    String servers = node.servers() == Node.INFINITE ? "inf" : Integer.toString(node.servers());
    fields.add("servers: " + node.schedule().map(each -> quoted(each.toString())).orElse(servers));
    if (node.shiftChange() != ShiftChange.FINISH) {
      fields.add("shift_change: " + node.shiftChange());
    }
    if (node.capacity() != Node.INFINITE) {
      fields.add("capacity: " + node.capacity());
    }
    if (node.sources() != Node.INFINITE) {
      fields.add("sources: " + node.sources());
    }
    if (node.discipline() != Discipline.FCFS) {
      fields.add("discipline: " + node.discipline());
    }
    List<CustomerClass> all = model.classes();
    List<CustomerClass> open = all.stream().filter(each -> each.start().isEmpty()).toList();
    List<CustomerClass> arriving =
        open.stream().filter(each -> node.forClass(each.name()).arrivals().isPresent()).toList();
    Stream.of(
            field(
                "arrivals",
                node,
                open,
                met ->
                    met.arrivalRate()
                        .map(rate -> quoted(rate.toString()))
                        .or(() -> law(met.arrivals()))),
            field(
                "initial",
                node,
                open,
                met -> Optional.of(met.initial()).filter(n -> n > 0).map(String::valueOf)),
            field("batch", node, arriving, met -> law(met.batch())),
            field(
                "service",
                node,
                all,
                met -> law(met.hasService() ? Optional.of(met.service()) : Optional.empty())),
            field("patience", node, all, met -> law(met.patience())),
            field("balking", node, all, ModelYaml::balking),
            field("routing", node, all, ModelYaml::routing))
        .flatMap(Optional::stream)
        .forEach(fields::add);
    return fields.toString();
  }

  /** Returns a key with the common value, or with a map if any of these classes has its own. */
  private static Optional<String> field(
      String key, Node node, List<CustomerClass> classes, Function<Node, Optional<String>> value) {
    Optional<String> common = value.apply(node);
    StringJoiner map = new StringJoiner(", ", "{", "}");
    boolean differs = false;
    for (CustomerClass each : classes) {
      Optional<String> own = value.apply(node.forClass(each.name()));
      own.ifPresent(text -> map.add(quoted(each.name()) + ": " + text));
      differs |= !own.equals(common);
    }
    return (differs ? Optional.of(map.toString()) : common).map(text -> key + ": " + text);
  }

  private static Optional<String> law(Optional<Distribution> law) {
    return law.map(each -> quoted(each.toString()));
  }

  private static Optional<String> balking(Node node) {
    List<String> chances = node.balking().stream().map(Numbers::exact).toList();
    return chances.isEmpty() ? Optional.empty() : Optional.of(chances.toString());
  }

  private static Optional<String> routing(Node node) {
    StringJoiner routes = new StringJoiner(", ", "{", "}");
    node.routing().forEach((to, p) -> routes.add(quoted(to) + ": " + Numbers.exact(p)));
    return node.routing().isEmpty()
        ? node.dispatch().map(rule -> quoted(rule.toString()))
        : Optional.of(routes.toString());
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
