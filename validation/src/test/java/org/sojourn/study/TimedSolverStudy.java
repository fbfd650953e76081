package org.sojourn.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.Result;
import org.sojourn.Sojourn;
import org.sojourn.Verdict;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * Compares exact values over time with runs, on {@link SolvableTimedModels}. Its arguments are the
 * first model's number, how many, and the customers of each run.
 */
public final class TimedSolverStudy {
  private TimedSolverStudy() {}

  public static void main(String[] arguments) {
    int first = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 0;
    int models = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 300;
    long customers = arguments.length > 2 ? (long) Double.parseDouble(arguments[2]) : 400_000;
    Map<String, Integer> counts = new TreeMap<>();
    for (int number = first; number < first + models; number++) {
      for (Result result : compare(number, customers)) {
        String outcome = outcome(result);
        counts.merge((number % 2 == 0 ? "queues: " : "networks: ") + outcome, 1, Integer::sum);
        if (outcome.equals("disagrees") || outcome.equals("misses its tolerance")) {
          System.out.println(
              number + ". " + new SolvableTimedModels(number).text() + "\n   " + result);
        }
      }
    }
    counts.forEach((outcome, count) -> System.out.println(count + "\t" + outcome));
  }

  private static String outcome(Result result) {
    if (!result.exact().isFinite()) {
      String why = result.exact().note().orElse("");
      return why.contains("misses its tolerance") ? "misses its tolerance" : why;
    }
    if (result.verdict().equals(Optional.of(Verdict.DISAGREES))) {
      return "disagrees";
    }
    Estimate estimate = result.estimate();
    return estimate
        .interval()
        .filter(it -> estimate.note().isEmpty() && it.halfWidth() > result.exact().error())
        .map(
            it ->
                it.contains(result.exact().value())
                    ? "inside the 95% interval"
                    : "outside the 95% interval")
        .orElse("no interval to compare");
  }

  static List<Result> compare(int number, long customers) {
    SolvableTimedModels drawn = new SolvableTimedModels(number);
    Model model = ModelSource.ofText(drawn.text(), ModelFlags.NONE, Path.of("")).build(Map.of());
    List<Metric> metrics =
        drawn.metrics().stream()
            .map(text -> MetricSyntax.parse(text, Map.of()))
            .distinct()
            .toList();
    RunOptions options =
        RunOptions.of(Precision.customers(customers)).withSeed(number).withThreads(1);
    return Sojourn.validate(model, options, metrics).results();
  }
}
