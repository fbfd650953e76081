package org.sojourn.model.internal.syntax;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** One entry of a file's {@code classes}. */
record WrittenClass(
    Scalar name,
    Optional<UserExpression> priority,
    Optional<UserExpression> population,
    Optional<Scalar> start) {
  private static final double MAX_PRIORITY = 1e9;

  /** Reads an entry. One without a value is an open class. */
  static WrittenClass of(Entry entry, Set<String> nodes) {
    if (entry.key().isNull()) {
      throw entry.key().fault("YAML reads this name as no value; put it in quotes");
    }
    if (entry.value() instanceof Scalar value && value.isBlank()) {
      return new WrittenClass(entry.key(), Optional.empty(), Optional.empty(), Optional.empty());
    }
    YamlFields fields = entry.value().fields("priority", "population", "start");
    Optional<UserExpression> population = fields.optional("population").map(UserExpression::of);
    Optional<Scalar> start = fields.optional("start").map(YamlNode::scalar);
    if (population.isPresent() != start.isPresent()) {
      throw entry
          .key()
          .fault(
              "a closed class needs both 'population' and 'start'; add '"
                  + (start.isPresent() ? "population" : "start")
                  + "'");
    }
    if (start.isPresent() && !nodes.contains(start.get().text())) {
      String node = start.get().text();
      throw start
          .get()
          .fault("there is no node " + Names.quoted(node) + "; " + Names.advice(node, nodes));
    }
    return new WrittenClass(
        entry.key(), fields.optional("priority").map(UserExpression::of), population, start);
  }

  Stream<UserExpression> phrases() {
    return Stream.concat(priority.stream(), population.stream());
  }

  CustomerClass build(Map<String, Double> values) {
    String text = name.text();
    CustomerClass built =
        population
            .map(members -> closed(text, members, values))
            .orElseGet(() -> CustomerClass.open(text));
    return priority.map(number -> built.withPriority(priority(number, values))).orElse(built);
  }

  private CustomerClass closed(String text, UserExpression members, Map<String, Double> values) {
    int count = members.finiteCount("population", values);
    return members.placing(() -> CustomerClass.closed(text, count, start.orElseThrow().text()));
  }

  private static int priority(UserExpression phrase, Map<String, Double> values) {
    double number = phrase.number(values);
    if (!(Math.abs(number) <= MAX_PRIORITY && number == Math.rint(number))) {
      throw phrase.fault(
          "priority must be a whole number from -1e9 to 1e9, not " + Numbers.exact(number));
    }
    return (int) number;
  }
}
