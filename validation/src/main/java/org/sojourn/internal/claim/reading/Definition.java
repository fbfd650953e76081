package org.sojourn.internal.claim.reading;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;

/**
 * An entry of {@code let}. Each part is parsed when it is first needed and then kept, since every
 * claim of a file declares the file's definitions anew.
 */
final class Definition {
  private final Entry entry;
  private @Nullable Call head;
  private @Nullable List<String> arguments;
  private @Nullable Formula formula;

  Definition(Entry entry) {
    this.entry = entry;
  }

  YamlNode key() {
    return entry.key();
  }

  String name() {
    return head().name();
  }

  /** Returns a function's arguments; none for a value. */
  List<String> arguments() {
    if (arguments == null) {
      List<String> names = new ArrayList<>();
      for (Expression.Argument argument : head().arguments()) {
        if (!(argument.value() instanceof Name name) || names.contains(name.name())) {
          throw key().fault("give a function distinct names for arguments, as in f(n, t)");
        }
        names.add(name.name());
      }
      arguments = List.copyOf(names);
    }
    return arguments;
  }

  Formula formula() {
    if (formula == null) {
      formula = Formula.of(entry.value());
    }
    return formula;
  }

  private Call head() {
    if (head == null) {
      Expression tree = Formula.of(key()).tree();
      if (tree instanceof Name name) {
        head = new Call(name.name(), List.of(), 0);
      } else if (tree instanceof Call call && !call.arguments().isEmpty()) {
        head = call;
      } else {
        throw key().fault("define a name such as rho, or a function such as f(n, t)");
      }
    }
    return head;
  }
}
