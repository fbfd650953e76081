package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.internal.syntax.ClassValues.LawKey;
import org.sojourn.model.internal.time.OutsideArrivals;
import org.sojourn.model.internal.time.TimeSyntax;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** One entry of a file's {@code nodes}. */
final class WrittenNode {
  private final Scalar name;
  private final Set<String> classes;
  private final Path directory;
  private final List<UserExpression> phrases = new ArrayList<>();
  private final UserExpression servers;

  /** What each of the other keys does to the node, given the parameters. */
  private final List<BiFunction<Node, Map<String, Double>, Node>> steps = new ArrayList<>();

  /** Where each destination is first named. */
  private final Map<String, Scalar> destinations = new HashMap<>();

  WrittenNode(Entry entry, Set<String> classes, Path directory) {
    if (entry.key().isNull()) {
      throw entry.key().fault("YAML reads this name as no value; put it in quotes");
    }
    name = entry.key();
    this.classes = classes;
    this.directory = directory;
    YamlFields fields =
        entry
            .value()
            .fields(
                "servers",
                "capacity",
                "arrivals",
                "service",
                "routing",
                "discipline",
                "patience",
                "batch",
                "balking",
                "sources",
                "shift_change",
                "initial");
    servers = phrase(fields.required("servers"));
    fields.required("service");
    for (LawKey key : LawKey.values()) {
      fields
          .optional(key.toString())
          .ifPresent(value -> byClass(value, (whose, law) -> readLaw(whose, key, law)));
    }
    fields
        .optional("capacity")
        .ifPresent(value -> readCount(value, "capacity", Node::withCapacity));
    fields.optional("sources").ifPresent(value -> readCount(value, "sources", Node::withSources));
    fields.optional("shift_change").ifPresent(this::readShiftChange);
    fields.optional("initial").ifPresent(value -> byClass(value, this::readInitial));
    fields.optional("discipline").ifPresent(this::readDiscipline);
    fields.optional("balking").ifPresent(value -> byClass(value, this::readBalking));
    fields.optional("routing").ifPresent(this::readAllRouting);
  }

  Stream<UserExpression> phrases() {
    return phrases.stream();
  }

  /** Returns the name that stands alone for the servers, if one does. */
  Optional<String> serversName() {
    return servers.bareName();
  }

  /** Returns where a route is written, or else the node itself. */
  YamlNode placeOf(@Nullable String route) {
    return route == null ? name : destinations.getOrDefault(route, name);
  }

  Node build(Map<String, Double> values) {
    Node node = servers.staffed(name.text(), values);
    for (BiFunction<Node, Map<String, Double>, Node> step : steps) {
      node = step.apply(node, values);
    }
    return node;
  }

  private UserExpression phrase(YamlNode value) {
    UserExpression phrase = UserExpression.of(value);
    phrases.add(phrase);
    return phrase;
  }

  /** Reads one value for all classes, or a map of them. Without classes a map is a wrong value. */
  private void byClass(YamlNode value, BiConsumer<ClassValues, YamlNode> reader) {
    if (value instanceof Mapping && !classes.isEmpty()) {
      value.entries().forEach(entry -> reader.accept(classOf(entry), entry.value()));
    } else if (value instanceof Mapping) {
      throw value.fault(
          "expected a single value, but found a map of keys; for values by class, declare 'classes'");
    } else {
      reader.accept(new ClassValues(null), value);
    }
  }

  private ClassValues classOf(Entry entry) {
    if (!classes.contains(entry.name())) {
      throw entry
          .key()
          .fault(
              "there is no class "
                  + Names.quoted(entry.name())
                  + "; "
                  + Names.advice(entry.name(), classes));
    }
    return new ClassValues(entry.name());
  }

  private void readLaw(ClassValues whose, LawKey key, YamlNode value) {
    UserExpression phrase = phrase(value);
    steps.add(
        (node, values) -> {
          if (key == LawKey.ARRIVALS) {
            OutsideArrivals arrivals = phrase.arrivals(values, directory);
            return phrase.placing(() -> arrivals.feed(node, whose.name()));
          }
          Law law =
              key == LawKey.BATCH
                  ? phrase.lawOrNumber(values, directory)
                  : phrase.law(values, directory);
          return phrase.placing(() -> whose.withLaw(node, key, law));
        });
  }

  private void readCount(YamlNode value, String what, BiFunction<Node, Integer, Node> setter) {
    UserExpression phrase = phrase(value);
    steps.add(
        (node, values) -> {
          int count = phrase.count(what, values);
          return phrase.placing(() -> setter.apply(node, count));
        });
  }

  private void readDiscipline(YamlNode value) {
    String text = value.text();
    Discipline discipline = value.placing(() -> DisciplineNames.parse(text));
    steps.add((node, values) -> node.withDiscipline(discipline));
  }

  private void readShiftChange(YamlNode value) {
    ShiftChange rule =
        Arrays.stream(ShiftChange.values())
            .filter(each -> each.name().equalsIgnoreCase(value.text().strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    value.fault(
                        "shift_change is finish or preempt, not " + Names.quoted(value.text())));
    steps.add((node, values) -> node.withShiftChange(rule));
  }

  private void readInitial(ClassValues whose, YamlNode value) {
    UserExpression phrase = phrase(value);
    steps.add(
        (node, values) -> {
          double count = phrase.number(values);
          return phrase.placing(
              () -> whose.withInitial(node, TimeSyntax.wholeNumber(count, "initial")));
        });
  }

  private void readBalking(ClassValues whose, YamlNode value) {
    List<UserExpression> chances = value.items().stream().map(this::phrase).toList();
    steps.add(
        (node, values) -> {
          double[] numbers =
              chances.stream().mapToDouble(chance -> chance.number(values)).toArray();
          return value.placing(() -> whose.withBalking(node, numbers));
        });
  }

  /** A map is by class if its values are routings themselves, and not probabilities. */
  private void readAllRouting(YamlNode value) {
    if (value instanceof Mapping
        && !classes.isEmpty()
        && value.entries().stream()
            .map(Entry::value)
            .anyMatch(each -> each instanceof Mapping || isRule(each))) {
      byClass(value, this::readRouting);
    } else {
      readRouting(new ClassValues(null), value);
    }
  }

  private static boolean isRule(YamlNode value) {
    return value instanceof Scalar scalar
        && Arrays.stream(Dispatch.Rule.values())
            .anyMatch(
                rule ->
                    scalar
                        .value()
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .startsWith(rule.toString() + "("));
  }

  private void readRouting(ClassValues whose, YamlNode value) {
    if (isRule(value) || (value instanceof Scalar scalar && scalar.value().contains("("))) {
      Dispatch rule = UserExpression.of(value).dispatch();
      rule.nodes().forEach(to -> destinations.putIfAbsent(to, value.scalar()));
      steps.add((node, values) -> whose.withDispatch(node, rule));
      return;
    }
    Map<Scalar, UserExpression> routes = new LinkedHashMap<>();
    for (Entry entry : value.entries()) {
      if (entry.value() instanceof Scalar probability && probability.isBlank()) {
        throw entry
            .key()
            .fault(
                "the route to "
                    + Names.quoted(entry.name())
                    + " has no probability; write 'name: 0.5' with a space and a decimal point");
      }
      routes.put(entry.key(), phrase(entry.value()));
      destinations.putIfAbsent(entry.name(), entry.key());
    }
    YamlNode first = routes.isEmpty() ? value : value.entries().get(0).key();
    steps.add(
        (node, values) -> {
          Map<String, Double> routing = new LinkedHashMap<>();
          routes.forEach(
              (to, phrase) -> {
                double probability = phrase.number(values);
                // Tried alone, so that a probability out of range gets its own line.
                phrase.placing(() -> whose.withRouting(node, Map.of(to.text(), probability)));
                routing.put(to.text(), probability);
              });
          return first.placing(() -> whose.withRouting(node, routing));
        });
  }
}
