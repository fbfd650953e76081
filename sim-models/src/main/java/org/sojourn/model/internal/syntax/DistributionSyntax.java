package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Text;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.catalogue.Catalogue;
import org.sojourn.core.internal.law.catalogue.WrittenArgument;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.time.TimeSyntax;

/** Reads a law such as {@code gamma(mean=2*m, cv=0.5)}. Faults carry their offset. */
public final class DistributionSyntax {
  /** Arguments whose one-word text needs no quotes. */
  private static final Set<String> WORDS = Set.of("file", "column");

  private DistributionSyntax() {}

  /** Reads a law whose files are relative to the given folder. */
  public static Law parse(String text, Map<String, Double> parameters, Path baseDirectory) {
    return parse(ExpressionParser.parse(text), parameters, baseDirectory);
  }

  /** Reads a law from text that is already parsed. */
  public static Law parse(Expression law, Map<String, Double> parameters, Path baseDirectory) {
    if (!(law instanceof Call call)) {
      throw ExpressionFault.at(law.offset(), notALaw(law));
    }
    if (TimeSyntax.isCall(call, "poisson")) {
      throw ExpressionFault.at(
          law.offset(),
          "poisson(…) is a process of arrivals, not a distribution; its gaps are exponential(rate=…)");
    }
    List<WrittenArgument> arguments = new ArrayList<>();
    for (Expression.Argument argument : call.arguments()) {
      String key = argument.name() == null ? null : argument.name().toLowerCase(Locale.ROOT);
      Object value;
      if (Catalogue.NESTED.equals(key)) {
        value = laws(argument.value(), parameters, baseDirectory);
      } else if (key != null
          && WORDS.contains(key)
          && argument.value() instanceof Name word
          && !parameters.containsKey(word.name())) {
        value = word.name();
      } else {
        value = value(argument.value(), parameters);
      }
      arguments.add(new WrittenArgument(key, value));
    }
    return Catalogue.create(call.name(), arguments, baseDirectory);
  }

  private static Object laws(Expression laws, Map<String, Double> parameters, Path baseDirectory) {
    return laws instanceof Sequence list
        ? list.items().stream().map(item -> parse(item, parameters, baseDirectory)).toList()
        : parse(laws, parameters, baseDirectory);
  }

  private static Object value(Expression expression, Map<String, Double> parameters) {
    if (expression instanceof Text text) {
      return text.value();
    }
    if (expression instanceof Sequence list) {
      return list.items().stream().map(item -> value(item, parameters)).toList();
    }
    return Arithmetic.evaluate(expression, parameters);
  }

  private static String notALaw(Expression expression) {
    if (expression instanceof Literal number) {
      String x = Numbers.exact(number.value());
      return "a number is not a distribution; write deterministic(%s), exponential(mean=%s) or exponential(rate=%s)"
          .formatted(x, x, x);
    }
    if (expression instanceof Name name) {
      return Catalogue.names().contains(name.name().toLowerCase(Locale.ROOT))
          ? name.name() + " needs its parameters in parentheses, as in exponential(mean=1)"
          : Names.quoted(name.name())
              + " is no distribution; "
              + Names.advice(name.name(), Catalogue.names());
    }
    return expression instanceof Text
        ? "expected a distribution, but found quoted text; remove the inner quotes"
        : "expected one distribution, such as exponential(mean=1)";
  }
}
