package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.model.internal.yaml.YamlDocument;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;

/** A network written in YAML or JSON. */
final class ModelFile implements ModelSource {
  private final String name;
  private final ModelParameters parameters;
  private final YamlNode nodesValue;
  private final List<WrittenClass> classes;
  private final Map<String, WrittenNode> nodes = new LinkedHashMap<>();
  private final Set<String> variables = new LinkedHashSet<>();

  private Optional<WrittenHorizon> horizon = Optional.empty();
  private Optional<ChronoUnit> timeUnit = Optional.empty();

  private ModelFile(
      String name,
      ModelParameters parameters,
      Optional<YamlNode> classesValue,
      YamlNode nodesValue,
      Path directory) {
    this.name = name;
    this.parameters = parameters;
    this.nodesValue = nodesValue;
    List<Entry> entries = nodesValue.entries();
    if (entries.size() > Network.MAX_NODES) {
      throw nodesValue.fault(
          entries.size() + " nodes are more than the limit of " + Network.MAX_NODES);
    }
    List<Entry> declared = classesValue.map(YamlNode::entries).orElse(List.of());
    Set<String> nodeNames = names(entries);
    Set<String> classNames = names(declared);
    classes = declared.stream().map(entry -> WrittenClass.of(entry, nodeNames)).toList();
    entries.forEach(
        entry -> nodes.put(entry.name(), new WrittenNode(entry, classNames, directory)));
    variables.addAll(parameters.names());
  }

  private static Set<String> names(List<Entry> entries) {
    return new LinkedHashSet<>(entries.stream().map(Entry::name).toList());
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
      if (flags.has(flag) && flag != ModelFlag.HORIZON) {
        throw new InputException(
            "%s: %s and its like go with a short form such as M/G/1; change a file's parameter with %s"
                .formatted(
                    file, flag, Caller.choose("--set NAME=VALUE", "ModelSettings.withParameters")));
      }
    }
    document.checkFormat();
    YamlFields fields =
        root.fields("name", "parameters", "classes", "nodes", "format", "horizon", "time_unit");
    ModelParameters written =
        ModelParameters.of(fields.optional("parameters").map(YamlNode::entries).orElse(List.of()));
    ModelFile model =
        new ModelFile(
            fields.optional("name").map(YamlNode::text).orElseGet(() -> stem(file)),
            written.with(flags.settings(), written.names()),
            fields.optional("classes"),
            fields.required("nodes"),
            document.directory());
    model.horizon = WrittenHorizon.of(flags, fields.optional("horizon"));
    model.timeUnit = fields.optional("time_unit").map(ModelFile::unit);
    return model;
  }

  private static ChronoUnit unit(YamlNode value) {
    String text = value.text();
    return value.placing(() -> TimeUnits.parse(text));
  }

  static ModelFile ofNodes(
      String name, Optional<YamlNode> classes, YamlNode nodes, ModelFlags flags, Path directory) {
    ModelFile model = new ModelFile(name, ModelParameters.of(List.of()), classes, nodes, directory);
    model.horizon = WrittenHorizon.of(flags, Optional.empty());
    model.horizon.ifPresent(written -> model.variables.addAll(written.names()));
    Stream.concat(
            model.classes.stream().flatMap(WrittenClass::phrases),
            model.nodes.values().stream().flatMap(WrittenNode::phrases))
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
  public Optional<String> serversParameter(String node) {
    return Optional.ofNullable(nodes.get(node))
        .flatMap(WrittenNode::serversName)
        .filter(variables::contains);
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
    timeUnit.ifPresent(model::timeUnit);
    horizon.ifPresent(written -> written.applyTo(model, timeUnit, values));
    classes.forEach(each -> model.addClass(each.build(values)));
    nodes.values().forEach(node -> model.add(node.build(values)));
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
    return Objects.requireNonNull(nodes.get(fault.node())).placeOf(fault.route());
  }
}
