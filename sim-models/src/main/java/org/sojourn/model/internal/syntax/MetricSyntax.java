package org.sojourn.model.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Labelled;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.StatisticDefinition;

/** Reads a metric such as {@code quantile(base.wait, 0.99)}. Faults carry their offset. */
public final class MetricSyntax {
  /** What other tools and textbooks call the same things. They are advised on, not accepted. */
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("average", "mean"),
          Map.entry("avg", "mean"),
          Map.entry("variance", "var"),
          Map.entry("median", "quantile"),
          Map.entry("percentile", "quantile"),
          Map.entry("ccdf", "survival"),
          Map.entry("sf", "survival"),
          Map.entry("tail", "survival"),
          Map.entry("exceedance", "survival"),
          Map.entry("blocking", "loss"),
          Map.entry("balking", "loss"),
          Map.entry("reneging", "abandonment"),
          Map.entry("occupancy", "utilization"),
          Map.entry("waiting_time", "wait"),
          Map.entry("response_time", "sojourn"),
          Map.entry("sojourn_time", "sojourn"),
          Map.entry("service_time", "service"),
          Map.entry("queue_length", "in_queue"));

  private MetricSyntax() {}

  /** Reads a metric, whose number may be an expression of the parameters. */
  public static Metric parse(String text, Map<String, Double> parameters) {
    return parse(ExpressionParser.parse(text), parameters);
  }

  /** Reads a metric from text that is already parsed. */
  public static Metric parse(Expression metric, Map<String, Double> parameters) {
    return parseWith(metric, number -> Arithmetic.evaluate(number, parameters));
  }

  /** Reads a metric, leaving the value of its number to the caller. */
  public static Metric parseWith(Expression metric, ToDoubleFunction<Expression> evaluator) {
    if (metric instanceof Expression.Timed timed) {
      return parseTimed(timed, evaluator);
    }
    refuseRespelling(metric, evaluator);
    String customerClass = metric instanceof Labelled labelled ? labelled.label() : null;
    Expression bare = metric instanceof Labelled labelled ? labelled.subject() : metric;
    String node = bare instanceof Dotted dotted ? dotted.scope() : null;
    Call call = call(bare instanceof Dotted dotted ? dotted.member() : bare);
    Statistic statistic = statistic(call, node, customerClass);
    List<Argument> arguments = call.arguments();
    int count = (statistic.takesVariable() ? 1 : 0) + (statistic.takesArgument() ? 1 : 0);
    if (arguments.size() != count) {
      throw ExpressionFault.at(call.offset(), usage(statistic, arguments));
    }
    Variable variable = null;
    if (statistic.takesVariable()) {
      Expression subject = arguments.get(0).value();
      if (subject instanceof Labelled labelled && customerClass == null) {
        customerClass = labelled.label();
        subject = labelled.subject();
      }
      if (subject instanceof Dotted dotted && node == null) {
        node = dotted.scope();
        subject = dotted.member();
      }
      variable = variable(subject);
    }
    double number = 0;
    if (statistic.takesArgument()) {
      Argument last = arguments.get(count - 1);
      if (last.name() != null && !last.name().equalsIgnoreCase(symbol(statistic))) {
        throw ExpressionFault.at(last.offset(), usage(statistic, arguments));
      }
      number = evaluator.applyAsDouble(last.value());
    }
    try {
      return new Metric(statistic, variable, node, number, customerClass);
    } catch (InputException e) {
      throw ExpressionFault.at(metric.offset(), String.valueOf(e.getMessage()));
    }
  }

  private static Metric parseTimed(Expression.Timed timed, ToDoubleFunction<Expression> evaluator) {
    Metric bare = parseWith(timed.subject(), evaluator);
    double from = evaluator.applyAsDouble(timed.from());
    double to = timed.to() == null ? from : evaluator.applyAsDouble(timed.to());
    try {
      if (bare.window() != null) {
        throw new InputException("the metric has two times; keep one");
      }
      return timed.to() == null ? bare.atTime(from) : bare.during(from, to);
    } catch (InputException e) {
      throw ExpressionFault.at(timed.from().offset(), String.valueOf(e.getMessage()));
    }
  }

  /** Names the metric that is meant by 1 − cdf(X, t), P(X &gt; t) and the like. */
  private static void refuseRespelling(Expression written, ToDoubleFunction<Expression> evaluator) {
    Optional<Expression> meant = ProbabilityNotation.asMetric(written);
    if (meant.isPresent()) {
      throw ExpressionFault.at(
          written.offset(),
          "expected one metric; for this probability write " + parseWith(meant.get(), evaluator));
    }
  }

  private static Call call(Expression expression) {
    if (expression instanceof Call call) {
      return call;
    }
    if (expression instanceof Name name) {
      return new Call(name.name(), List.of(), name.offset());
    }
    throw ExpressionFault.at(
        expression.offset(), "expected one metric, such as mean(busy_period)" + hint(expression));
  }

  private static Statistic statistic(
      Call call, @Nullable String node, @Nullable String customerClass) {
    Optional<Statistic> statistic = named(call.name(), Statistic.values());
    if (statistic.isPresent()) {
      return statistic.get();
    }
    Optional<Variable> variable = named(call.name(), Variable.values());
    if (variable.isPresent()) {
      Metric mean = new Metric(Statistic.MEAN, variable.get(), node, 0, customerClass);
      throw ExpressionFault.at(
          call.offset(),
          variable.get() + " is a variable; ask for a statistic of it, as in " + mean);
    }
    throw unknown("metric", call.name(), call.offset(), Statistic.values());
  }

  private static Variable variable(Expression expression) {
    if (!(expression instanceof Name name)) {
      throw ExpressionFault.at(
          expression.offset(),
          "expected a variable, such as busy_period or base.wait" + hint(expression));
    }
    Optional<Statistic> whole = named(name.name(), Statistic.values());
    if (whole.isPresent() && !whole.get().takesVariable()) {
      throw ExpressionFault.at(
          name.offset(), whole.get() + " is a metric, not a variable; ask for it by itself");
    }
    return named(name.name(), Variable.values())
        .orElseThrow(() -> unknown("variable", name.name(), name.offset(), Variable.values()));
  }

  private static <T extends Enum<T>> Optional<T> named(String name, T[] choices) {
    return Arrays.stream(choices).filter(choice -> choice.name().equalsIgnoreCase(name)).findAny();
  }

  private static InputException unknown(String kind, String typed, int offset, Enum<?>[] choices) {
    List<String> names = Arrays.stream(choices).map(Enum::toString).toList();
    String meant = OTHER_NAMES.get(typed.toLowerCase(Locale.ROOT));
    String advice = Names.advice(meant != null && names.contains(meant) ? meant : typed, names);
    return ExpressionFault.at(
        offset, "unknown " + kind + " " + Names.quoted(typed) + "; " + advice);
  }

  /** A hyphen within a name is parsed as a subtraction. */
  private static String hint(Expression expression) {
    return isHyphenated(expression)
        ? "; join words with _, and quote a node's name that has a hyphen, as in \"web-1\".wait"
        : "";
  }

  /** Whether this is a subtraction from a word, and so not from a number or a metric. */
  private static boolean isHyphenated(Expression expression) {
    return expression instanceof Binary binary
        && binary.operator() == Expression.Operator.SUBTRACT
        && (binary.left() instanceof Name || isHyphenated(binary.left()));
  }

  private static String usage(Statistic statistic, List<Argument> arguments) {
    if (statistic.takesVariable()) {
      String subject =
          !arguments.isEmpty() && arguments.get(0).value() instanceof Name name
              ? named(name.name(), Variable.values()).map(Variable::toString).orElse("VARIABLE")
              : "VARIABLE";
      String number = statistic.takesArgument() ? ", " + symbol(statistic) : "";
      return "write " + statistic + "(" + subject + number + ")";
    }
    String metric = statistic + (statistic.takesArgument() ? "(" + symbol(statistic) + ")" : "");
    return "write " + metric + ", or NODE." + metric + " for one node";
  }

  private static String symbol(Statistic statistic) {
    StatisticDefinition definition = StatisticDefinition.of(statistic);
    return switch (definition.argument()) {
      case NONE -> "";
      case ORDER, COUNT -> "n";
      case PROBABILITY -> "p";
      case NON_NEGATIVE -> definition.summand() == StatisticDefinition.Summand.DECAY ? "s" : "t";
    };
  }
}
