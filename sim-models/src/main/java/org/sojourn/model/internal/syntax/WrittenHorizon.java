package org.sojourn.model.internal.syntax;

import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Model;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.yaml.YamlNode;

/** A horizon as a flag or a file gives it: an expression, or a number with a unit. */
record WrittenHorizon(String text, String place) {
  /** Returns the flag's horizon, or else the file's. */
  static Optional<WrittenHorizon> of(ModelFlags flags, Optional<YamlNode> inFile) {
    return Optional.ofNullable(flags.texts().get(ModelFlag.HORIZON))
        .map(text -> new WrittenHorizon(text, ModelFlag.HORIZON + " " + Names.quoted(text)))
        .or(() -> inFile.map(value -> new WrittenHorizon(value.text(), value.place().toString())));
  }

  /** Returns the names that it uses. */
  Set<String> names() {
    return Stretches.hasUnit(text)
        ? Set.of()
        : UserExpression.of(text, ModelFlag.HORIZON.toString()).names();
  }

  void applyTo(Model.Builder model, Optional<ChronoUnit> unit, Map<String, Double> parameters) {
    try {
      model.horizon(Stretches.length(text, unit, parameters));
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
