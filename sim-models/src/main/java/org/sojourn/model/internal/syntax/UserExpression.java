package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.internal.time.OutsideArrivals;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.model.internal.time.TimeSyntax;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/**
 * A number or law as a user wrote it, in a file or a flag. It is parsed once and evaluated for each
 * point of a sweep, and it puts its place before any fault.
 */
final class UserExpression {
  private static final double ROUNDING = 1e-12;

  private final IntFunction<String> place;
  private final Expression expression;
  private final Set<String> names = new LinkedHashSet<>();

  /** Kept if it depends on no parameter, so that a sweep reads an empirical law's file once. */
  private volatile @Nullable Law constantLaw;

  private UserExpression(String text, IntFunction<String> place) {
    this.place = place;
    if (text.matches("[-+]?\\d++,\\d++")) {
      throw fault("write " + text + " with a decimal point, and no comma between thousands");
    }
    if (text.matches("(?i)\\.?nan")) {
      throw fault("NaN is not a number; give a value");
    }
    expression = placing(() -> ExpressionParser.parse(meansInfinity(text) ? "inf" : text));
    collectNames(expression);
    if (TimeSyntax.isCall(expression, "poisson")) {
      names.remove(RateFunction.TIME);
    }
  }

  static UserExpression of(YamlNode node) {
    Scalar scalar = node.scalar();
    return new UserExpression(scalar.text(), offset -> scalar.placeOf(offset).toString());
  }

  static UserExpression of(String text, String flag) {
    return new UserExpression(text.strip(), offset -> flag + " " + Names.quoted(text));
  }

  /** Whether the text is one of the ways to write that servers or room have no limit. */
  static boolean meansInfinity(String text) {
    // Three replacement characters are what Java makes of a typed ∞ under the C locale.
    return text.matches("(?i)\\+?\\.?inf|infinity|infinite|∞|\uFFFD{3}");
  }

  /** Returns a number of servers or places, with infinity as {@link Node#INFINITE}. */
  static int count(double value, String what) {
    if (value == Double.POSITIVE_INFINITY) {
      return Node.INFINITE;
    }
    double whole = Math.rint(value);
    if (!(whole >= 1 && whole <= 1e9 && Math.abs(value - whole) <= ROUNDING * whole)) {
      throw new InputException(
          what + " must be a whole number from 1 to 1e9, or inf, not " + Numbers.exact(value));
    }
    return (int) whole;
  }

  /** Returns the names that the phrase uses. */
  Set<String> names() {
    return names;
  }

  /** Returns the name that is the whole phrase, if it is one. */
  Optional<String> bareName() {
    return expression instanceof Expression.Name name ? Optional.of(name.name()) : Optional.empty();
  }

  double number(Map<String, Double> parameters) {
    return placing(() -> Arithmetic.evaluate(expression, parameters));
  }

  Law law(Map<String, Double> parameters, Path directory) {
    Law law = constantLaw;
    if (law == null) {
      law = placing(() -> DistributionSyntax.parse(expression, parameters, directory));
      constantLaw = names.isEmpty() ? law : null;
    }
    return law;
  }

  /** Reads a law of the gaps, or a call of poisson. */
  OutsideArrivals arrivals(Map<String, Double> parameters, Path directory) {
    return TimeSyntax.isCall(expression, "poisson")
        ? placing(() -> TimeSyntax.poisson((Expression.Call) expression, parameters))
        : OutsideArrivals.of(law(parameters, directory));
  }

  /** Reads a number of servers, or their schedule, and returns a node that has them. */
  Node staffed(String name, Map<String, Double> parameters) {
    if (!TimeSyntax.isCall(expression, "schedule")) {
      return Node.of(name, count("servers", parameters));
    }
    Schedule schedule =
        placing(() -> TimeSyntax.schedule((Expression.Call) expression, parameters));
    return Node.of(name, 1).withServers(schedule);
  }

  /** Reads a law, or a number as the law that always takes it. */
  Law lawOrNumber(Map<String, Double> parameters, Path directory) {
    if (expression instanceof Expression.Call call && Elementary.named(call.name()).isEmpty()) {
      return law(parameters, directory);
    }
    double value = number(parameters);
    return placing(() -> Law.of(Distributions.deterministic(value)));
  }

  int count(String what, Map<String, Double> parameters) {
    double value = number(parameters);
    return placing(() -> count(value, what));
  }

  int finiteCount(String what, Map<String, Double> parameters) {
    double value = number(parameters);
    if (!(value >= 1 && value <= 1e9 && Math.abs(value - Math.rint(value)) <= ROUNDING * value)) {
      throw fault(what + " must be a whole number, 1 or more, not " + Numbers.exact(value));
    }
    return (int) Math.rint(value);
  }

  /** Reads routing such as {@code round_robin(a, "web 2")}. */
  Dispatch dispatch() {
    for (Dispatch.Rule rule : Dispatch.Rule.values()) {
      if (expression instanceof Expression.Call call && call.name().equalsIgnoreCase(rule.name())) {
        return placing(
            () ->
                new Dispatch(
                    rule, call.arguments().stream().map(UserExpression::nodeName).toList()));
      }
    }
    throw fault(
        "unknown routing; write shortest_queue(a, b), round_robin(a, b), or probabilities as in {a: 0.5}");
  }

  private static String nodeName(Expression.Argument argument) {
    Expression value = argument.name() == null ? argument.value() : null;
    if (value instanceof Expression.Name name) {
      return name.name();
    }
    if (value instanceof Expression.Text text) {
      return text.value().replace("\\\\", "\\");
    }
    if (value instanceof Expression.Literal number) {
      return Numbers.exact(number.value());
    }
    throw ExpressionFault.at(
        argument.offset(), "expected a node's name; quote one that has a hyphen, as in \"web-1\"");
  }

  InputException fault(String message) {
    return new InputException(place.apply(0) + ": " + message);
  }

  <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place.apply(ExpressionFault.offsetOf(e).orElse(0)));
    }
  }

  private void collectNames(Expression part) {
    if (part instanceof Expression.Name name) {
      names.add(name.name());
    } else if (part instanceof Expression.Negation negation) {
      collectNames(negation.operand());
    } else if (part instanceof Expression.Binary binary) {
      collectNames(binary.left());
      collectNames(binary.right());
    } else if (part instanceof Expression.Comparison comparison) {
      comparison.operands().forEach(this::collectNames);
    } else if (part instanceof Expression.Sequence list) {
      list.items().forEach(this::collectNames);
    } else if (part instanceof Expression.Call call) {
      call.arguments().forEach(argument -> collectNames(argument.value()));
    }
  }
}
