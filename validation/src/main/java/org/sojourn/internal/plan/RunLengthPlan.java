package org.sojourn.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.Plan.Method;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.RunForecast;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.plan.SpeedTrial.Pace;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.pilot.EstimatorChoice;
import org.sojourn.simulation.internal.pilot.Pilot;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** All of a plan that does not depend on the machine: theory first, and a pilot for the rest. */
final class RunLengthPlan {
  /** A warm-up gets within this share of the steady state, even for a coarser precision. */
  private static final double COARSEST_WARM_UP = 0.1;

  private final Request request;
  private final Network network;
  private final Map<Metric, AsymptoticVariance> variances = new HashMap<>();

  /** The metrics that a run with these options would not wait for. */
  private final Set<Metric> passedOver = new HashSet<>();

  private final List<String> warnings = new ArrayList<>();
  private final CycleSize cycles;
  private final PlanTarget target;
  private final long pilotCustomers;
  private final PlannedEstimators estimators;

  RunLengthPlan(Request request, Monitor monitor) {
    this.request = request;
    network = request.network();
    Theory theory = Theory.of(network);
    RunForecast forecast = new RunForecast(request, theory);
    CycleSize exactCycles = CycleSize.exact(forecast);
    PlanTarget given = PlanTarget.of(request.options(), exactCycles.customers());
    Map<Metric, String> obstacles = forecast.obstacles();
    warnOf(obstacles, metric -> !EstimatorChoice.mayBeRare(request, metric));
    warnings.forEach(monitor::warning);
    ExactVariances exact = new ExactVariances(network, theory, exactCycles.customers(), given);
    for (Metric metric : request.metrics()) {
      String obstacle = obstacles.get(metric);
      if (obstacle == null) {
        exact
            .of(metric, request.runLength(metric))
            .or(() -> ExactVariances.byInputs(request.runLength(metric)))
            .ifPresent(asymptotic -> variances.put(metric, asymptotic));
      } else {
        // How far out of reach it is may still be worth knowing.
        Optional<AsymptoticVariance> asymptotic =
            given.seeksLength() ? exact.of(metric, request.runLength(metric)) : Optional.empty();
        variances.put(
            metric,
            asymptotic
                .filter(known -> Double.isFinite(given.answer(known.variance())))
                .map(known -> known.withNote(obstacle))
                .orElseGet(() -> AsymptoticVariance.unknown(Method.EXACT, obstacle)));
      }
    }
    passedOver.addAll(obstacles.keySet());
    List<Metric> rest = request.metrics().stream().filter(m -> !variances.containsKey(m)).toList();
    boolean observesCycles = !exactCycles.isKnown() && CycleSize.isWorthObserving(request);
    if (rest.isEmpty() && !observesCycles) {
      cycles = exactCycles;
      pilotCustomers = 0;
    } else {
      PilotRun pilot =
          PilotRun.of(request, rest, observesCycles ? CycleSize.METRICS : List.of(), monitor);
      rest.forEach(metric -> variances.put(metric, pilot.asymptoticVariance(metric)));
      cycles = observesCycles ? CycleSize.observed(network, pilot) : exactCycles;
      pilotCustomers = pilot.customers();
    }
    target = PlanTarget.of(request.options(), cycles.customers());
    passOverCostlyCycles();
    double longest = request.metrics().stream().mapToDouble(this::plainRun).max().orElseThrow();
    estimators =
        PlannedEstimators.of(
            request,
            forecast.reach(),
            request.metrics().stream().filter(metric -> !obstacles.containsKey(metric)).toList(),
            longest,
            monitor);
    int early = warnings.size();
    warnOf(
        obstacles,
        metric ->
            EstimatorChoice.mayBeRare(request, metric) && estimators.of(metric) != Estimator.RARE);
    warnings.subList(early, warnings.size()).forEach(monitor::warning);
  }

  private void warnOf(Map<Metric, String> obstacles, Predicate<Metric> picked) {
    Map<Metric, String> some = new LinkedHashMap<>(obstacles);
    some.keySet().removeIf(picked.negate());
    warn(some, warnings);
  }

  /** Returns the customers that a plain run would take for one metric. */
  private double plainRun(Metric metric) {
    double sound = target.seeksLength() ? soundLength(metric).shortest() : 0;
    return Math.max(required(metric), Double.isFinite(sound) ? sound : Request.MIN_CUSTOMERS);
  }

  /** Returns the same with the estimator that a run would choose; NaN if it would not wait. */
  private double run(Metric metric) {
    if (!target.seeksLength()) {
      return target.customers();
    }
    return estimators
        .customers()
        .getOrDefault(metric, passedOver.contains(metric) ? Double.NaN : plainRun(metric));
  }

  /** Returns the estimator that the run would spend most on, with the metrics to time it by. */
  Map.Entry<Estimator, List<Metric>> dearest() {
    Estimator dearest =
        request.metrics().stream()
            .filter(metric -> run(metric) > 0)
            .max(Comparator.comparingDouble(this::run))
            .map(estimators::of)
            .orElse(Estimator.PLAIN);
    List<Metric> metrics =
        dearest == Estimator.RARE
            ? estimators.stages().get(estimators.stages().size() - 1)
            : observable();
    return Map.entry(dearest, metrics);
  }

  private void passOverCostlyCycles() {
    double others =
        observable().stream()
            .filter(metric -> !StatisticDefinition.isPerCycle(metric))
            .mapToDouble(this::required)
            .filter(Double::isFinite)
            .reduce(Request.MIN_CUSTOMERS, Math::max);
    for (Metric metric : observable()) {
      if (target.seeksLength() && request.waives(metric, required(metric), others)) {
        passedOver.add(metric);
        String note = "a run does not wait for this precision" + request.cycleAdvice();
        variances.computeIfPresent(metric, (key, asymptotic) -> asymptotic.withNote(note));
      }
    }
  }

  /** Returns the customers that a metric's variance asks for, or that were given. */
  private double required(Metric metric) {
    return target.seeksLength()
        ? target.answer(asymptoticVariance(metric).variance())
        : target.customers();
  }

  private AsymptoticVariance asymptoticVariance(Metric metric) {
    return variances.getOrDefault(metric, AsymptoticVariance.independent(0));
  }

  /** Returns the warnings that the monitor was given before any pilot. */
  List<String> earlyWarnings() {
    return warnings;
  }

  /** Returns the metrics that the planned run would spend its time on. */
  private List<Metric> observable() {
    List<Metric> metrics = request.metrics().stream().filter(m -> !passedOver.contains(m)).toList();
    return metrics.isEmpty() ? List.of(Metric.mean(Variable.SOJOURN)) : metrics;
  }

  Plan plan(Pace pace) {
    List<Entry> entries = request.metrics().stream().map(this::entry).toList();
    Optional<Entry> limiting =
        entries.stream()
            .filter(entry -> Double.isFinite(answer(entry)))
            .filter(entry -> !request.defaults() || !passedOver.contains(entry.metric()))
            .max(Comparator.comparingDouble(this::answer));
    double minimum =
        request.metrics().stream()
            .filter(metric -> !passedOver.contains(metric))
            .mapToDouble(metric -> soundLength(metric).shortest())
            .filter(Double::isFinite)
            .reduce(Request.MIN_CUSTOMERS, Math::max);
    double length = estimators.total(request.metrics(), this::run);
    return new Plan(
        request.model(),
        entries,
        limiting,
        minimum,
        finite(cycles.served()),
        pilotCustomers,
        known(pace.customersPerSecond()),
        known(pace.delay() + length / pace.customersPerSecond()),
        warnings(entries, length),
        finite(Math.ceil(length)));
  }

  private Entry entry(Metric metric) {
    AsymptoticVariance asymptotic = asymptoticVariance(metric);
    double answer = target.answer(asymptotic.variance());
    double customers = required(metric);
    double precision = target.seeksLength() ? target.precision() : answer;
    double factor = Math.exp(Student.normal(0.95) * asymptotic.noise());
    Optional<Interval> uncertainty =
        Optional.of(asymptotic.variance())
            .filter(variance -> asymptotic.noise() > 0)
            .map(v -> new Interval(target.answer(v / factor), target.answer(v * factor)));
    double cycleCount = customers / cycles.customers();
    return new Entry(
        metric,
        asymptotic.method(),
        known(customers),
        known(cycleCount < 1 ? Math.floor(cycleCount) : Math.rint(cycleCount)),
        known(precision),
        uncertainty,
        // The bias falls as 1/n only in a run that outlasts the start.
        known(
            customers > 2 * asymptotic.memory() ? asymptotic.bias() / customers + 0.0 : Double.NaN),
        known(
            EmptyStart.warmUp(network, asymptotic.memory(), Math.min(precision, COARSEST_WARM_UP))),
        estimators.of(metric) == Estimator.RARE
            ? note(metric, customers).map(note -> "for a plain run, " + note)
            : note(metric, customers),
        estimators.of(metric),
        finite(Math.ceil(run(metric))));
  }

  private Optional<String> note(Metric metric, double customers) {
    Optional<String> own = asymptoticVariance(metric).note();
    if (passedOver.contains(metric) || request.runLength(metric).missingMoment().isPresent()) {
      return own;
    }
    return Double.isNaN(customers)
        ? own
        : Stream.concat(own.stream(), soundLength(metric).caution().stream())
            .reduce((first, second) -> first + "; " + second);
  }

  private SoundLength soundLength(Metric metric) {
    boolean batched =
        Pilot.needsBatches(network)
            && !(PathProperties.regeneratesWhenEmpty(network)
                && observable().stream().anyMatch(StatisticDefinition::isPerCycle));
    return new SoundLength(
        request, metric, required(metric), asymptoticVariance(metric).memory(), batched);
  }

  private List<String> warnings(List<Entry> entries, double length) {
    Map<Metric, String> troubles = new LinkedHashMap<>();
    for (Entry entry : entries) {
      boolean hopeless =
          !(answer(entry) <= SoundLength.BEYOND_ANY_RUN)
              || soundLength(entry.metric()).shortest() > SoundLength.BEYOND_ANY_RUN;
      if (hopeless && !passedOver.contains(entry.metric()) && entry.estimator() != Estimator.RARE) {
        entry.note().ifPresent(note -> troubles.put(entry.metric(), note));
      }
    }
    List<String> all = new ArrayList<>(warnings);
    warn(troubles, all);
    double budget = (double) request.options().maxCustomers();
    if (length > budget && length <= SoundLength.BEYOND_ANY_RUN) {
      all.add(
          "a run is cut at its budget of "
              + Numbers.rounded(budget, 3)
              + Caller.choose(
                  " customers; give it --max-customers ",
                  " customers; use RunOptions.withMaxCustomers to raise it to ")
              + Numbers.rounded(2 * length, 1));
    }
    return all;
  }

  /** Metrics that share a trouble share a warning. */
  private static void warn(Map<Metric, String> troubles, List<String> into) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    troubles.forEach(
        (metric, note) ->
            names.computeIfAbsent(note, key -> new ArrayList<>()).add(metric.toString()));
    names.forEach((note, metrics) -> into.add(String.join(", ", metrics) + ": " + note));
  }

  private double answer(Entry entry) {
    return (target.seeksLength() ? entry.customers() : entry.precision()).orElse(Double.NaN);
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
