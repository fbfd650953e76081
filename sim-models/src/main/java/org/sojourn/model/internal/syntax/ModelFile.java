package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.model.internal.yaml.YamlDocument;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** A network written in YAML or JSON. */
final class ModelFile implements ModelSource {
  private final String name;
  private final ModelParameters parameters;
  private final YamlNode nodesValue;
  private final Map<String, WrittenNode> nodes = new LinkedHashMap<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final Path directory;

  private ModelFile(String name, ModelParameters parameters, YamlNode nodesValue, Path directory) {
    this.name = name;
    this.parameters = parameters;
    this.nodesValue = nodesValue;
    this.directory = directory;
    List<Entry> entries = nodesValue.entries();
    if (entries.size() > Network.MAX_NODES) {
      throw nodesValue.fault(
          entries.size() + " nodes are more than the limit of " + Network.MAX_NODES);
    }
    entries.forEach(entry -> nodes.put(entry.name(), WrittenNode.of(entry)));
    variables.addAll(parameters.names());
  }

  static ModelFile of(YamlDocument document, ModelFlags flags) {
    YamlNode root = document.root();
    String file = root.place().file();
    if (!(root instanceof YamlNode.Mapping)) {
      throw root.fault("this is not a model file, which has a 'nodes' key");
    }
    if (root.entries().stream().anyMatch(entry -> entry.name().equalsIgnoreCase("claims"))) {
      throw root.fault(
          "this is a claim file, not a model; give it to "
              + Caller.choose("'sojourn check'", "Sojourn.check"));
    }
    for (ModelFlag flag : ModelFlag.values()) {
      if (flags.has(flag)) {
        throw new InputException(
            "%s: %s and its like go with a short form such as M/G/1; change a file's parameter with %s"
                .formatted(
                    file, flag, Caller.choose("--set NAME=VALUE", "ModelSettings.withParameters")));
      }
    }
    document.checkFormat();
    YamlFields fields = root.fields("name", "parameters", "nodes", "format");
    ModelParameters written =
        ModelParameters.of(fields.optional("parameters").map(YamlNode::entries).orElse(List.of()));
    return new ModelFile(
        fields.optional("name").map(YamlNode::text).orElseGet(() -> stem(file)),
        written.with(flags.settings(), written.names()),
        fields.required("nodes"),
        document.directory());
  }

  static ModelFile ofNodes(String name, YamlNode nodes, Path directory) {
    ModelFile model = new ModelFile(name, ModelParameters.of(List.of()), nodes, directory);
    model.nodes.values().stream()
        .flatMap(WrittenNode::phrases)
        .forEach(phrase -> model.variables.addAll(phrase.names()));
    return model;
  }

  private static String stem(String file) {
    return file.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  @Override
  public Set<String> variables() {
    return variables;
  }

  @Override
  public Model buildInScope(Map<String, Double> scope) {
    Map<String, Double> values = parameters.evaluate(scope);
    Model.Builder model = Model.builder(name);
    values.forEach(
        (parameter, value) -> {
          if (variables.contains(parameter)) {
            model.parameter(parameter, value);
          }
        });
    nodes.values().forEach(node -> model.add(node.build(values, directory)));
    try {
      return model.build();
    } catch (InputException e) {
      throw e.at(culprit(e).place().toString());
    }
  }

  private YamlNode culprit(InputException e) {
    if (!(e.getCause() instanceof NodeFault fault)) {
      return nodesValue;
    }
    WrittenNode node = Objects.requireNonNull(nodes.get(fault.node()));
    return node.routes().stream()
        .map(Route::to)
        .filter(to -> to.text().equals(fault.route()))
        .findAny()
        .orElse(node.name());
  }

  private record Route(Scalar to, UserExpression probability) {
    static Route of(Entry entry) {
      if (entry.value() instanceof Scalar value && value.isBlank()) {
        throw entry
            .key()
            .fault(
                "the route to "
                    + Names.quoted(entry.name())
                    + " has no probability; write 'name: 0.5' with a space and a decimal point");
      }
      return new Route(entry.key(), UserExpression.of(entry.value()));
    }
  }

  private record WrittenNode(
      Scalar name,
      UserExpression servers,
      Optional<UserExpression> capacity,
      Optional<UserExpression> arrivals,
      UserExpression service,
      List<Route> routes) {
    static WrittenNode of(Entry entry) {
      if (entry.key().isNull()) {
        throw entry.key().fault("YAML reads this name as no value; put it in quotes");
      }
      YamlFields fields =
          entry.value().fields("servers", "capacity", "arrivals", "service", "routing");
      return new WrittenNode(
          entry.key(),
          UserExpression.of(fields.required("servers")),
          fields.optional("capacity").map(UserExpression::of),
          fields.optional("arrivals").map(UserExpression::of),
          UserExpression.of(fields.required("service")),
          fields.optional("routing").map(YamlNode::entries).orElse(List.of()).stream()
              .map(Route::of)
              .toList());
    }

    Stream<UserExpression> phrases() {
      return Stream.of(
              Stream.of(servers, service),
              capacity.stream(),
              arrivals.stream(),
              routes.stream().map(Route::probability))
          .flatMap(phrases -> phrases);
    }

    Node build(Map<String, Double> values, Path directory) {
      Node bare =
          Node.of(name.text(), count(servers, "servers", values), service.law(values, directory));
      Node sized = capacity.map(room -> withCapacity(bare, room, values)).orElse(bare);
      Node fed = arrivals.map(gaps -> withArrivals(sized, gaps, values, directory)).orElse(sized);
      Map<String, Double> routing = new LinkedHashMap<>();
      for (Route route : routes) {
        double probability = route.probability().number(values);
        // Tried alone, so that a probability out of range gets its own line.
        route.probability().placing(() -> bare.withRoute(route.to().text(), probability));
        routing.put(route.to().text(), probability);
      }
      return routes.isEmpty() ? fed : routes.get(0).to().placing(() -> fed.withRouting(routing));
    }

    private static Node withCapacity(Node node, UserExpression room, Map<String, Double> values) {
      int places = count(room, "capacity", values);
      return room.placing(() -> node.withCapacity(places));
    }

    private static Node withArrivals(
        Node node, UserExpression gaps, Map<String, Double> values, Path directory) {
      Law law = gaps.law(values, directory);
      return gaps.placing(() -> node.withArrivals(law));
    }

    private static int count(UserExpression phrase, String what, Map<String, Double> values) {
      double value = phrase.number(values);
      return phrase.placing(() -> UserExpression.count(value, what));
    }
  }
}
