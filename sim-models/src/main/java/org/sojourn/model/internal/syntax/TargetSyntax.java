package org.sojourn.model.internal.syntax;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.time.Stretches;

/** Reads a target such as {@code service_level(20) >= 80%}. */
public final class TargetSyntax {
  /** The metric, whose quoted names may hold anything; the relation; the limit. */
  private static final Pattern PARTS =
      Pattern.compile("((?:\"(?:\\\\.|[^\"\\\\])*+\"|[^<>≤≥\"])++)(<=|>=|[<>≤≥])([^<>≤≥=]++)");

  private TargetSyntax() {}

  /** Reads a target whose limit is an expression of the parameters, a percentage or a time. */
  public static Target parse(
      String text, Map<String, Double> parameters, Optional<ChronoUnit> unit) {
    Matcher parts = PARTS.matcher(text.strip());
    try {
      if (!parts.matches() || parts.group(1).matches("(?s)[-+.\\d\\s%]*+|.*=\\s*+")) {
        throw new InputException(
            "write a metric, then >= or <=, then a number, as in 'service_level(20) >= 0.8'");
      }
      Metric metric = MetricSyntax.parse(parts.group(1).strip(), parameters);
      String symbol = parts.group(2).replace("≤", "<=").replace("≥", ">=");
      Target.Relation relation =
          Arrays.stream(Target.Relation.values())
              .filter(each -> each.toString().equals(symbol))
              .findAny()
              .orElseThrow();
      return new Target(metric, relation, limit(parts.group(3).strip(), metric, parameters, unit));
    } catch (InputException e) {
      throw e.at(Names.quoted(text));
    }
  }

  private static double limit(
      String text, Metric metric, Map<String, Double> parameters, Optional<ChronoUnit> unit) {
    if (text.endsWith("%")) {
      double percent = number(text.substring(0, text.length() - 1), parameters);
      return Double.isFinite(percent)
          ? BigDecimal.valueOf(percent).movePointLeft(2).doubleValue()
          : percent;
    }
    boolean isTime =
        (metric.statistic() == Statistic.MEAN || metric.statistic() == Statistic.QUANTILE)
            && !StatisticDefinition.variable(metric).isCount();
    return isTime ? Stretches.length(text, unit, parameters) : number(text, parameters);
  }

  private static double number(String text, Map<String, Double> parameters) {
    return Arithmetic.evaluate(ExpressionParser.parse(text), parameters);
  }
}
