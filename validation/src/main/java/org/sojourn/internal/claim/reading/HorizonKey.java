package org.sojourn.internal.claim.reading;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.ModelVariant;
import org.sojourn.model.internal.syntax.ModelFlag;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.model.internal.yaml.YamlNode;

/** A claim's {@code horizon}, which its models take as they would take the flag. */
record HorizonKey(Optional<YamlNode> value) {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

  ModelFlags addTo(ModelFlags flags) {
    return flags.with(ModelFlag.HORIZON, value.map(YamlNode::text).orElse(null));
  }

  /** Refuses a name that the claim does not define. */
  HorizonKey checked(SymbolTable symbols) {
    value.ifPresent(node -> symbols.compile(Formula.of(node)));
    return this;
  }

  /** Returns its words, which may be names of the claim or of a model file, or a unit as in 8h. */
  List<String> words() {
    return WORD.matcher(value.map(YamlNode::text).orElse(""))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  void refuseWithoutModel() {
    if (value.isPresent()) {
      throw value.get().fault("'horizon' needs a model; add one, as in 'model: M/M/1'");
    }
  }

  /** Returns the way to build a model, with any fault in its flag moved to this key. */
  ModelVariant.Recipe recipe(ModelSource source) {
    return values -> {
      try {
        return source.buildInScope(values);
      } catch (InputException e) {
        String message = String.valueOf(e.getMessage());
        String flag = ModelFlag.HORIZON.toString();
        if (value.isEmpty() || !message.startsWith(flag)) {
          throw e;
        }
        throw value.get().fault("'horizon'" + message.substring(flag.length()));
      }
    };
  }
}
