package org.sojourn.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.ReferenceValues;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.core.InputException;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/**
 * Sets every exact value of random models with features against simulation. The arguments are the
 * models of each kind, the first seed and the customers of each run.
 */
public final class SolverStudy {
  private static final List<String> OF_VARIABLES =
      List.of(
          "mean(#)",
          "var(#)",
          "moment(#, 3)",
          "cdf(#, 0)",
          "survival(#, 1.37)",
          "quantile(#, 0.87)",
          "lst(#, 0.4)");

  private static final List<String> OTHERS =
      List.of(
          "throughput",
          "loss",
          "utilization",
          "abandonment",
          "service_level(0)",
          "service_level(0.63)",
          "entries(2)",
          "renewals_variance_rate");

  private SolverStudy() {}

  public static void main(String[] arguments) {
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    long customers = arguments.length > 2 ? (long) Double.parseDouble(arguments[2]) : 200_000;
    for (SolvableModels.Kind kind : SolvableModels.Kind.values()) {
      long agreed = 0;
      long disagreed = 0;
      long all = 0;
      for (long seed = first; seed < first + models; seed++) {
        String model = SolvableModels.draw(kind, seed);
        List<Result> results = compare(model, customers);
        List<Result> wrong = with(Verdict.DISAGREES, results);
        agreed += with(Verdict.AGREES, results).size();
        disagreed += wrong.size();
        all += results.size();
        if (!wrong.isEmpty()) {
          System.out.println("seed " + seed + ": " + model);
          wrong.forEach(
              result ->
                  System.out.printf(
                      "  %s: %s by %s, but %s%n",
                      result.metric(),
                      result.exact().value(),
                      result.exact().method(),
                      result.estimate().interval().orElseThrow()));
        }
      }
      System.out.println(
          kind
              + ": "
              + agreed
              + " agree, "
              + disagreed
              + " disagree, "
              + (all - agreed - disagreed)
              + " have no interval");
    }
  }

  /** Returns one run of all the metrics that have a finite exact value. */
  static List<Result> compare(String text, long customers) {
    Model model;
    try {
      model = ReferenceValues.model("'" + text + "'");
    } catch (InputException refused) {
      System.out.println("refused: " + refused.getMessage());
      return List.of();
    }
    Theory theory = Theory.of(model);
    List<Metric> known = metrics(model).filter(metric -> isKnown(theory, metric)).toList();
    return new Validation(Monitor.NONE)
        .run(model, RunOptions.of(Precision.customers(customers)).withThreads(1), known)
        .results();
  }

  static List<Result> with(Verdict verdict, List<Result> results) {
    return results.stream()
        .filter(result -> result.verdict().equals(Optional.of(verdict)))
        .toList();
  }

  private static boolean isKnown(Theory theory, Metric metric) {
    try {
      return theory.solve(metric).isFinite();
    } catch (InputException meaningless) {
      return false;
    }
  }

  private static Stream<Metric> metrics(Model model) {
    Stream<String> ofVariables =
        Stream.of(Variable.values())
            .flatMap(
                variable ->
                    OF_VARIABLES.stream().map(form -> form.replace("#", variable.toString())));
    return Stream.concat(ofVariables, OTHERS.stream())
        .map(text -> MetricSyntax.parse(text, Map.of()))
        .flatMap(metric -> inEachScope(metric, model));
  }

  private static Stream<Metric> inEachScope(Metric metric, Model model) {
    List<Metric> metrics = new ArrayList<>(List.of(metric));
    if (metric.statistic() != Statistic.RENEWALS_VARIANCE_RATE) {
      if (model.nodes().size() > 1) {
        model.nodes().forEach(node -> metrics.add(metric.at(node.name())));
      }
      for (Metric ofAll : model.classes().size() > 1 ? List.copyOf(metrics) : List.<Metric>of()) {
        model.classes().forEach(each -> metrics.add(ofAll.forClass(each.name())));
      }
    }
    return metrics.stream();
  }
}
