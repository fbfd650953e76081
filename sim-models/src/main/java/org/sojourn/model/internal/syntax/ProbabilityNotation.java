package org.sojourn.model.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Comparison;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Labelled;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Operator;

/** Recognises the textbook ways to write {@code cdf} and {@code survival}. */
final class ProbabilityNotation {
  private static final Set<String> PROBABILITY = Set.of("p", "pr", "prob", "probability");

  private ProbabilityNotation() {}

  /** Returns the metric for 1 − cdf(X, t), 1 − survival(X, t), P(X &gt; t) or P(X ≤ t). */
  static Optional<Expression> asMetric(Expression written) {
    if (written instanceof Binary binary
        && binary.operator() == Operator.SUBTRACT
        && binary.left() instanceof Literal one
        && one.value() == 1) {
      return complement(asMetric(binary.right()).orElse(binary.right()));
    }
    if (written instanceof Call call
        && PROBABILITY.contains(call.name().toLowerCase(Locale.ROOT))
        && call.arguments().size() == 1) {
      return ofEvent(call.arguments().get(0).value());
    }
    return ofEvent(written);
  }

  /** Returns survival(X, t) for cdf(X, t), and the reverse; nothing for any other expression. */
  private static Optional<Expression> complement(Expression metric) {
    if (metric instanceof Labelled labelled) {
      return complement(labelled.subject()).map(subject -> new Labelled(subject, labelled.label()));
    }
    if (metric instanceof Dotted dotted) {
      return complement(dotted.member())
          .map(member -> new Dotted(dotted.scope(), member, dotted.offset()));
    }
    if (!(metric instanceof Call call)) {
      return Optional.empty();
    }
    return switch (call.name().toLowerCase(Locale.ROOT)) {
      case "cdf" -> Optional.of(new Call("survival", call.arguments(), call.offset()));
      case "survival" -> Optional.of(new Call("cdf", call.arguments(), call.offset()));
      default -> Optional.empty();
    };
  }

  private static Optional<Expression> ofEvent(Expression event) {
    if (!(event instanceof Comparison comparison) || comparison.relations().size() != 1) {
      return Optional.empty();
    }
    List<Argument> arguments =
        comparison.operands().stream()
            .map(side -> new Argument(null, side, side.offset()))
            .toList();
    return switch (comparison.relations().get(0)) {
      case GREATER -> Optional.of(new Call("survival", arguments, event.offset()));
      case AT_MOST -> Optional.of(new Call("cdf", arguments, event.offset()));
      default -> Optional.empty();
    };
  }
}
