package org.sojourn.internal.calibrate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.Calibration.Figure;
import org.sojourn.Verdict;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.WaitTotals;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.run.Outcome;

/** Runs a model, and sets each of its figures beside the log's. */
final class LogComparison {
  private static final double CONFIDENCE = 0.95;

  /** The run is this many times the log, within limits, so that its own error hardly counts. */
  private static final int LOGS = 50;

  private static final double MIN_CUSTOMERS = 1e5;
  private static final double MAX_CUSTOMERS = 2e6;

  /** A replication takes a dozen periods or more, and an interval about twenty replications. */
  private static final int MIN_PERIODS = 250;

  /** A run is left to the user if the fewest periods hold more customers than this. */
  private static final double TOO_LONG = 5e8;

  /** The model's standard errors stand for those of a group of the log with so many arrivals. */
  private static final int ENOUGH = 30;

  /** A metric, with its value in the log and the arrivals behind that. */
  private record Request(Metric metric, double logged, int arrivals) {}

  private final RateEstimate rates;
  private final LoggedArrivals log;
  private final double threshold;
  private final List<Request> overall = new ArrayList<>();
  private final List<List<Request>> byStretch = new ArrayList<>();
  private final Map<Metric, Estimate> estimates = new HashMap<>();
  private double simulated;

  LogComparison(RateEstimate rates, int[] kinds) {
    this.rates = rates;
    log = rates.log;
    threshold = WaitTotals.threshold(log);
    LoggedCustomers customers = log instanceof LoggedCustomers each ? each : null;
    WaitTotals all = totals(1, i -> 0).apply(0);
    overall.add(
        new Request(
            Metric.mean(Variable.SERVICE), log.meanService(), all == null ? 0 : all.arrivals()));
    overall.add(request(Metric.survival(Variable.WAIT, 0), all, WaitTotals::delayed));
    overall.addAll(requests(all, UnaryOperator.identity()));
    List<String> names = log.context().classes();
    IntFunction<@Nullable WaitTotals> ofClass = totals(Math.max(1, names.size()), log::classOf);
    for (int kind : kinds) {
      overall.addAll(requests(ofClass.apply(kind), metric -> metric.forClass(names.get(kind))));
    }
    IntFunction<@Nullable WaitTotals> ofStretch =
        totals(rates.size(), i -> customers == null ? 0 : rates.stretch(customers.arrivals[i]));
    for (int k = 0; rates.repeats && k < rates.size(); k++) {
      double from = rates.periods.edge(k);
      double to = rates.periods.edge(k + 1);
      byStretch.add(
          rates.rates[k] == 0
              ? List.of()
              : requests(ofStretch.apply(k), metric -> metric.during(from, to)));
    }
  }

  private IntFunction<@Nullable WaitTotals> totals(int groups, IntUnaryOperator group) {
    return log instanceof LoggedCustomers customers
        ? WaitTotals.of(customers, groups, group, threshold)::get
        : any -> null;
  }

  private List<Request> requests(@Nullable WaitTotals totals, UnaryOperator<Metric> scope) {
    List<Request> requests = new ArrayList<>();
    requests.add(request(scope.apply(Metric.mean(Variable.WAIT)), totals, WaitTotals::meanWait));
    requests.add(
        request(scope.apply(Metric.serviceLevel(threshold)), totals, WaitTotals::serviceLevel));
    if (totals != null && log instanceof LoggedCustomers customers && customers.hasOutcomes) {
      requests.add(
          new Request(scope.apply(Metric.abandonment()), totals.abandonment(), totals.arrivals()));
    }
    return requests;
  }

  private Request request(
      Metric metric, @Nullable WaitTotals totals, ToDoubleFunction<WaitTotals> value) {
    return totals != null && log instanceof LoggedCustomers customers && customers.hasWaits
        ? new Request(metric, value.applyAsDouble(totals), totals.arrivals())
        : new Request(metric, Double.NaN, 0);
  }

  /** Runs the model, and returns why the run is not complete, if it is not. */
  Optional<String> run(Model model, Monitor monitor) {
    double length = Math.max(MIN_CUSTOMERS, Math.min(MAX_CUSTOMERS, LOGS * (double) log.total()));
    length = rates.repeats ? Math.max(length, MIN_PERIODS * rates.perPeriod()) : length;
    if (length > TOO_LONG) {
      return Optional.of("The model was not run, since that takes over 5e8 customers.");
    }
    List<Metric> metrics = all().map(Request::metric).toList();
    RunOptions options =
        RunOptions.of(Precision.customers((long) length)).withEstimator(Estimator.PLAIN);
    Outcome outcome = new Validation(monitor).simulate(model, options, metrics);
    simulated = (double) (outcome.customers() - outcome.warmUp());
    for (int i = 0; i < metrics.size(); i++) {
      estimates.put(metrics.get(i), outcome.readings().get(i).estimate(CONFIDENCE));
    }
    return outcome.completion() == Completion.INTERRUPTED
        ? Optional.of("The run of the model was interrupted.")
        : Optional.empty();
  }

  private Stream<Request> all() {
    return Stream.concat(overall.stream(), byStretch.stream().flatMap(List::stream));
  }

  List<Figure> figures() {
    return figures(overall, overall.size());
  }

  List<Figure> figures(int stretch) {
    return figures(byStretch.get(stretch), byStretch.stream().mapToInt(List::size).sum());
  }

  private List<Figure> figures(List<Request> requests, int tests) {
    List<Figure> figures = new ArrayList<>();
    for (Request request : requests) {
      Estimate modelled = estimates.get(request.metric());
      if (modelled != null) {
        double logged = request.logged();
        figures.add(
            new Figure(
                request.metric(),
                Double.isNaN(logged) ? OptionalDouble.empty() : OptionalDouble.of(logged),
                modelled,
                discrepancy(request).map(gap -> gap.verdict(tests))));
      }
    }
    return figures;
  }

  private Optional<Discrepancy> discrepancy(Request request) {
    Estimate modelled = estimates.get(request.metric());
    return modelled == null || request.arrivals() < ENOUGH
        ? Optional.empty()
        : Discrepancy.of(
            request.metric(),
            request.logged(),
            request.arrivals(),
            modelled,
            simulated / (double) log.total(),
            threshold / 10);
  }

  /** Says where the figures disagree. */
  List<String> findings() {
    List<String> findings = new ArrayList<>();
    for (Figure figure : figures()) {
      if (disagrees(figure)) {
        findings.add(
            "The %s, %s, is %s in the log but %s in the model."
                .formatted(
                    inWords(figure.metric()),
                    figure.metric(),
                    Numbers.rounded(figure.logged().orElseThrow(), 3),
                    Numbers.rounded(figure.modelled().value().orElseThrow(), 3)));
      }
    }
    String unjudged =
        overall.stream()
            .filter(request -> request.arrivals() >= ENOUGH && !Double.isNaN(request.logged()))
            .filter(request -> !estimates.isEmpty() && discrepancy(request).isEmpty())
            .map(request -> request.metric().toString())
            .collect(Collectors.joining(", "));
    if (!unjudged.isEmpty()) {
      findings.add(
          "The model misses %s, and its run gives no interval to tell whether that is chance."
              .formatted(unjudged));
    }
    List<String> off =
        IntStream.range(0, byStretch.size())
            .filter(k -> figures(k).stream().anyMatch(LogComparison::disagrees))
            .mapToObj(rates.periods::label)
            .toList();
    if (!off.isEmpty()) {
      findings.add(
          "The model's waits or abandonment differ from the log's beyond chance in %s%s."
              .formatted(
                  String.join(", ", off.subList(0, Math.min(8, off.size()))),
                  off.size() > 8 ? " and " + (off.size() - 8) + " more stretches" : ""));
    }
    overStretches().ifPresent(findings::add);
    return findings;
  }

  /** Tests each metric over all stretches together. */
  private Optional<String> overStretches() {
    Map<String, List<Discrepancy>> byMetric = new LinkedHashMap<>();
    for (Request request : byStretch.stream().flatMap(List::stream).toList()) {
      discrepancy(request)
          .ifPresent(
              byMetric.computeIfAbsent(inWords(request.metric()), any -> new ArrayList<>())::add);
    }
    StringJoiner gaps = new StringJoiner(", ");
    byMetric.forEach(
        (name, all) -> {
          if (Discrepancy.areBeyondChance(all)) {
            double gap = all.stream().mapToDouble(Discrepancy::gap).average().orElseThrow();
            gaps.add("the " + name + " by " + Numbers.rounded(gap, 2));
          }
        });
    return gaps.length() == 0
        ? Optional.empty()
        : Optional.of(
            "Taken together, the stretches are further off than chance allows. In an average one, the model misses %s."
                .formatted(gaps));
  }

  private static String inWords(Metric metric) {
    return switch (metric.statistic()) {
      case SURVIVAL -> "share who wait";
      case SERVICE_LEVEL -> "service level";
      case ABANDONMENT -> "share who leave";
      default -> "mean " + metric.variable();
    };
  }

  private static boolean disagrees(Figure figure) {
    return figure.verdict().equals(Optional.of(Verdict.DISAGREES));
  }
}
