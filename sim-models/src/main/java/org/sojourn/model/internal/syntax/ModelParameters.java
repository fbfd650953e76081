package org.sojourn.model.internal.syntax;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.internal.yaml.YamlNode.Entry;

/** A model's named numbers, which may refer to each other in any order. */
final class ModelParameters {
  /** A parsed expression takes some fifty times the room of its text. */
  private static final int MAX_CHARACTERS = 2_000_000;

  private final Map<String, UserExpression> definitions;

  private ModelParameters(Map<String, UserExpression> definitions) {
    this.definitions = definitions;
  }

  /** Reads the entries of a {@code parameters} key. */
  static ModelParameters of(List<Entry> entries) {
    Map<String, UserExpression> definitions = new LinkedHashMap<>();
    int characters = 0;
    for (Entry entry : entries) {
      if (!entry.name().matches("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+")) {
        throw entry
            .key()
            .fault(
                Names.quoted(entry.name())
                    + " cannot name a parameter; write 'name: 0.5' with a space and a decimal"
                    + " point, and make the name of letters, digits and _, starting with a letter");
      }
      characters += entry.value().text().length();
      if (characters > MAX_CHARACTERS) {
        throw entry
            .key()
            .fault("the parameters are over the limit of 2,000,000 characters; shorten them");
      }
      definitions.put(entry.name(), UserExpression.of(entry.value()));
    }
    return new ModelParameters(definitions);
  }

  /** Returns these parameters with each {@code NAME=VALUE} of {@code --set} in force. */
  ModelParameters with(List<String> settings, Collection<String> valid) {
    Map<String, UserExpression> changed = new LinkedHashMap<>(definitions);
    Set<String> seen = new HashSet<>();
    for (String setting : settings) {
      String place = "--set " + Names.quoted(setting);
      int equals = setting.indexOf('=');
      if (equals < 0) {
        throw new InputException(place + ": write NAME=VALUE, as in --set q=0.5");
      }
      String name = setting.substring(0, equals).strip();
      if (!valid.contains(name)) {
        throw unknown(name, valid).at(place);
      }
      if (!seen.add(name)) {
        throw new InputException(place + ": " + name + " is set twice; keep one");
      }
      changed.put(name, UserExpression.of(setting.substring(equals + 1), "--set " + name));
    }
    return new ModelParameters(changed);
  }

  static InputException unknown(String name, Collection<String> valid) {
    String advice =
        ShortForm.SETTINGS.contains(name)
            ? "define one under 'parameters' and use it in the nodes"
            : Names.advice(name, valid);
    return new InputException("the model has no parameter " + Names.quoted(name) + "; " + advice);
  }

  Set<String> names() {
    return definitions.keySet();
  }

  /** Returns the parameters in the order defined, then the other given values, which win. */
  Map<String, Double> evaluate(Map<String, Double> given) {
    given.forEach(
        (name, value) -> {
          if (value.isNaN()) {
            throw new InputException(name + " is NaN; give it a number");
          }
        });
    Map<String, Double> values = new HashMap<>(given);
    Map<String, Double> ordered = new LinkedHashMap<>();
    for (String name : definitions.keySet()) {
      if (!values.containsKey(name)) {
        resolve(name, values);
      }
      ordered.put(name, values.get(name));
    }
    ordered.putAll(given);
    return ordered;
  }

  /** Evaluates depth first, on a stack of its own because a generated file may chain thousands. */
  private void resolve(String first, Map<String, Double> values) {
    Deque<Step> path = new ArrayDeque<>(List.of(step(first)));
    Set<String> begun = new HashSet<>(List.of(first));
    while (!path.isEmpty()) {
      Step step = path.element();
      if (!step.needs().hasNext()) {
        values.put(path.pop().name(), step.phrase().number(values));
        continue;
      }
      String needed = step.needs().next();
      if (definitions.containsKey(needed) && !values.containsKey(needed)) {
        if (!begun.add(needed)) {
          throw step.phrase()
              .fault("'" + needed + "' is defined in terms of itself; give it a value of its own");
        }
        path.push(step(needed));
      }
    }
  }

  private Step step(String name) {
    UserExpression phrase = Objects.requireNonNull(definitions.get(name));
    return new Step(name, phrase, phrase.names().iterator());
  }

  private record Step(String name, UserExpression phrase, Iterator<String> needs) {}
}
