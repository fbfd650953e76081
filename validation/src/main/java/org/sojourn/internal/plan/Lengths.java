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
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.Plan.Method;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.plan.Calibration.Pace;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.Network;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.Monitor;
import org.sojourn.simulation.internal.Request;
import org.sojourn.simulation.internal.StoppingRule;
import org.sojourn.simulation.internal.measure.Hazards;
import org.sojourn.simulation.internal.measure.Measure;

/** All of a plan that does not depend on the machine: theory first, and a pilot for the rest. */
final class Lengths {
  /** More customers than this would keep a fast machine busy for months. */
  private static final double BEYOND_ANY_RUN = 1e15;

  /**
   * An interval needs about this many memories: a hundred of a queue's relaxations, or some fifty
   * batches of three mean residual stays with their warm-ups.
   */
  private static final double AMPLE_MEMORIES = 200;

  /** A warm-up gets within this share of the steady state, even for a coarser precision. */
  private static final double COARSEST_WARM_UP = 0.1;

  private final Request request;
  private final Network network;
  private final Theory theory;
  private final Map<Metric, Spread> spreads = new HashMap<>();

  /** The metrics that a run with these options would not wait for. */
  private final Set<Metric> passedOver = new HashSet<>();

  private final List<String> warnings = new ArrayList<>();
  private final Cycles cycles;
  private final Target target;
  private final long pilotCustomers;

  Lengths(Request request, Monitor monitor) {
    this.request = request;
    network = request.network();
    theory = Theory.of(request.network());
    Cycles exactCycles = Cycles.exact(network, theory);
    Target given = Target.of(request.options(), exactCycles.customers());
    Map<Metric, String> obstacles = new Obstacles(request, theory).all();
    warn(obstacles, warnings);
    warnings.forEach(monitor::warning);
    ExactSpreads exact = new ExactSpreads(network, theory, exactCycles.customers(), given);
    for (Metric metric : request.metrics()) {
      String obstacle = obstacles.get(metric);
      if (obstacle == null) {
        exact.of(metric).ifPresent(spread -> spreads.put(metric, spread));
      } else {
        // How far out of reach it is may still be worth knowing.
        Optional<Spread> spread = given.seeksLength() ? exact.of(metric) : Optional.empty();
        spreads.put(
            metric,
            spread
                .filter(known -> Double.isFinite(given.answer(known.variance())))
                .map(known -> known.withNote(obstacle))
                .orElseGet(() -> Spread.unknown(Method.EXACT, obstacle)));
      }
    }
    passedOver.addAll(obstacles.keySet());
    List<Metric> rest = request.metrics().stream().filter(m -> !spreads.containsKey(m)).toList();
    if (rest.isEmpty() && exactCycles.isKnown()) {
      cycles = exactCycles;
      pilotCustomers = 0;
    } else {
      PilotRun pilot =
          PilotRun.of(request, rest, exactCycles.isKnown() ? List.of() : Cycles.METRICS, monitor);
      rest.forEach(metric -> spreads.put(metric, pilot.spread(metric)));
      cycles = exactCycles.isKnown() ? exactCycles : Cycles.observed(network, pilot);
      pilotCustomers = pilot.customers();
    }
    target = Target.of(request.options(), cycles.customers());
  }

  /** Returns the metrics that the planned run would spend its time on. */
  List<Metric> observable() {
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
            .mapToDouble(this::shortestSoundRun)
            .reduce(StoppingRule.MINIMUM_CUSTOMERS, Math::max);
    double length =
        target.seeksLength()
            ? Math.max(minimum, limiting.map(this::answer).orElse(Double.NaN))
            : target.customers();
    return new Plan(
        request.model(),
        entries,
        limiting,
        minimum,
        finite(cycles.served()),
        pilotCustomers,
        known(pace.customersPerSecond()),
        known(pace.delay() + length / pace.customersPerSecond()),
        warnings(entries, length));
  }

  private Entry entry(Metric metric) {
    Spread spread = spreads.getOrDefault(metric, Spread.independent(0));
    double answer = target.answer(spread.variance());
    double customers = target.seeksLength() ? answer : target.customers();
    double precision = target.seeksLength() ? target.precision() : answer;
    double factor = Math.exp(Student.normal(0.95) * spread.noise());
    Optional<Interval> uncertainty =
        Optional.of(spread.variance())
            .filter(variance -> spread.noise() > 0)
            .map(v -> new Interval(target.answer(v / factor), target.answer(v * factor)));
    double cycleCount = customers / cycles.customers();
    return new Entry(
        metric,
        spread.method(),
        known(customers),
        known(cycleCount < 1 ? Math.floor(cycleCount) : Math.rint(cycleCount)),
        known(precision),
        uncertainty,
        // The bias falls as 1/n only in a run that outlasts the start.
        known(customers > 2 * spread.memory() ? spread.bias() / customers + 0.0 : Double.NaN),
        known(EmptyStart.warmUp(network, spread.memory(), Math.min(precision, COARSEST_WARM_UP))),
        spread.note().or(() -> caution(metric, customers)));
  }

  private Optional<String> caution(Metric metric, double customers) {
    if (target.seeksLength() && customers > BEYOND_ANY_RUN) {
      return Optional.of(
          Obstacles.OUT_OF_REACH + "it needs " + Numbers.rounded(customers, 2) + " customers");
    }
    return !target.seeksLength() && customers < shortestSoundRun(metric)
        ? Optional.of(
            "too short for a trustworthy interval, which takes about "
                + Numbers.rounded(shortestSoundRun(metric), 2)
                + " customers")
        : Optional.empty();
  }

  /** Returns, to two digits, the customers that an interval needs however wide it may be. */
  private double shortestSoundRun(Metric metric) {
    Hazards hazards = Hazards.of(network, metric);
    if (hazards.certain() || Measure.isTransient(metric)) {
      return 0;
    }
    double own = spreads.getOrDefault(metric, Spread.independent(0)).memory();
    double memory =
        Math.max(hazards.timescale() / 2, network.isInfiniteServer() ? network.offeredLoad() : 0);
    return Double.parseDouble(Numbers.rounded(AMPLE_MEMORIES * (own > memory ? own : memory), 2));
  }

  private List<String> warnings(List<Entry> entries, double length) {
    Map<Metric, String> troubles = new LinkedHashMap<>();
    for (Entry entry : entries) {
      boolean hopeless = !(answer(entry) <= BEYOND_ANY_RUN);
      if (hopeless && !passedOver.contains(entry.metric())) {
        entry.note().ifPresent(note -> troubles.put(entry.metric(), note));
      }
    }
    List<String> all = new ArrayList<>(warnings);
    warn(troubles, all);
    double budget = (double) request.options().maxCustomers();
    if (length > budget && length <= BEYOND_ANY_RUN) {
      all.add(
          "a run is cut at its budget of "
              + Numbers.rounded(budget, 3)
              + " customers; give it --max-customers "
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
