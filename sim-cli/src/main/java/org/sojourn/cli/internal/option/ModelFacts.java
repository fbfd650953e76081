package org.sojourn.cli.internal.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.time.Timeline;

/** The line beneath a model's name: what all the models of a sweep have in common. */
final class ModelFacts {
  private final List<Model> models;
  private final List<String> facts = new ArrayList<>();

  private ModelFacts(List<Model> models) {
    this.models = models;
  }

  static List<String> of(List<Model> models) {
    return new ModelFacts(models).gather();
  }

  private List<String> gather() {
    Model first = models.get(0);
    int nodes = first.nodes().size();
    int classes = first.classes().size();
    if (nodes > 1) {
      facts.add(nodes + " nodes");
    }
    if (classes > 0) {
      facts.add(classes + (classes == 1 ? " class" : " classes"));
    } else if (nodes == 1) {
      ofNode("servers", node -> node.schedule().map(NumberCells::staff));
      ofNode("arrivals", node -> node.arrivalRate().map(NumberCells::rate));
      ofNode(
          "gaps",
          node ->
              node.arrivals().filter(gaps -> node.arrivalRate().isEmpty()).map(NumberCells::law));
      ofNode("batch", node -> node.batch().map(NumberCells::law));
      ofNode("service", node -> Optional.of(NumberCells.law(node.service())));
      ofNode("patience", node -> node.patience().map(NumberCells::law));
    }
    addIfShared(
        model ->
            Optional.of(Timeline.of(model))
                .filter(time -> !time.isStationary())
                .map(NumberCells::timeline));
    first.timeUnit().ifPresent(unit -> facts.add("times in " + TimeUnits.name(unit)));
    Map<String, Double> fixed = new LinkedHashMap<>(first.parameters());
    models.forEach(other -> fixed.entrySet().retainAll(other.parameters().entrySet()));
    if (!fixed.isEmpty()) {
      facts.add(NumberCells.settings(fixed));
    }
    return facts;
  }

  private void ofNode(String role, Function<Node, Optional<String>> value) {
    addIfShared(model -> value.apply(model.nodes().get(0)).map(text -> role + " " + text));
  }

  private void addIfShared(Function<Model, Optional<String>> fact) {
    List<Optional<String>> each = models.stream().map(fact).distinct().toList();
    if (each.size() == 1) {
      each.get(0).ifPresent(facts::add);
    }
  }
}
