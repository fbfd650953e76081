package org.sojourn.internal.exact;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.batch.BatchInfiniteServer;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.birthdeath.StateDependentQueue;
import org.sojourn.internal.exact.conservation.ConservationLaws;
import org.sojourn.internal.exact.conservation.DerivedMetrics;
import org.sojourn.internal.exact.deterministic.ConstantServiceQueue;
import org.sojourn.internal.exact.deterministic.DeterministicQueue;
import org.sojourn.internal.exact.discipline.OrderedQueue;
import org.sojourn.internal.exact.equivalent.EquivalentModel;
import org.sojourn.internal.exact.erlang.ErlangQueue;
import org.sojourn.internal.exact.gim.RenewalInputInfiniteServer;
import org.sojourn.internal.exact.gim.RenewalInputQueue;
import org.sojourn.internal.exact.mg1.FeedbackQueue;
import org.sojourn.internal.exact.mg1.GeneralServiceDistributions;
import org.sojourn.internal.exact.mg1.GeneralServiceQueue;
import org.sojourn.internal.exact.mg1.LimitedRoomQueue;
import org.sojourn.internal.exact.mginf.InfiniteServerSolver;
import org.sojourn.internal.exact.patience.ImpatientQueue;
import org.sojourn.internal.exact.phasetype.PhaseTypeQueue;
import org.sojourn.internal.exact.productform.ClassNetwork;
import org.sojourn.internal.exact.productform.JacksonNetwork;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.varying.mtginf.InfiniteServersOverTime;
import org.sojourn.internal.exact.varying.mtmc.MarkovQueueOverTime;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;

/** Every solver that applies to one model, asked in turn. It caches, and is not thread-safe. */
public final class Theory {
  /** The most special first, since the first answer is the one given. */
  private static final List<SolverFamily> FAMILIES =
      List.of(
          InfiniteServersOverTime.FAMILY,
          MarkovQueueOverTime.FAMILY,
          InfiniteServerSolver.FAMILY,
          DeterministicQueue.FAMILY,
          MarkovQueue.FAMILY,
          ErlangQueue.FAMILY,
          GeneralServiceQueue.FAMILY,
          PhaseTypeQueue.ERLANG_FAMILY,
          ConstantServiceQueue.FAMILY,
          LimitedRoomQueue.FAMILY,
          RenewalInputQueue.FAMILY,
          RenewalInputInfiniteServer.FAMILY,
          PhaseTypeQueue.FAMILY,
          GeneralServiceDistributions.FAMILY,
          JacksonNetwork.FAMILY,
          StateDependentQueue.FAMILY,
          ImpatientQueue.FAMILY,
          OrderedQueue.FAMILY,
          BatchInfiniteServer.FAMILY,
          ClassNetwork.FAMILY,
          EquivalentModel.solvedBy(model -> of(model)::solve),
          FeedbackQueue.FAMILY,
          ConservationLaws.FAMILY,
          EntryNodes.FAMILY);

  /**
   * The families that know mean cycles which release 1.0.0 did not. What a run is told of its
   * cycles decides its seeded digits, so a run of fixed length is not told these.
   */
  private static final Set<SolverFamily> LATER_CYCLES =
      Set.of(
          ConstantServiceQueue.FAMILY,
          LimitedRoomQueue.FAMILY,
          RenewalInputQueue.FAMILY,
          PhaseTypeQueue.FAMILY,
          FeedbackQueue.FAMILY);

  private final Network network;
  private final Map<SolverFamily, Solver> solvers = new LinkedHashMap<>();
  private final String whyUnknown;
  private final Map<Metric, ExactValue> known = new HashMap<>();

  Theory(Network network, List<SolverFamily> families) {
    this.network = network;
    families.forEach(this::add);
    List<Feature> undeclared =
        network.features().stream()
            .filter(
                feature ->
                    families.stream()
                        .noneMatch(family -> family.capabilities().features().contains(feature)))
            .toList();
    String features =
        (undeclared.isEmpty() ? network.features() : undeclared)
            .stream().map(Feature::toString).collect(Collectors.joining(" and "));
    whyUnknown =
        features.isEmpty()
            ? "no exact value is known for this model"
            : "no exact value is known for "
                + (undeclared.isEmpty() ? "this metric in " : "")
                + "a model with "
                + features;
  }

  private void add(SolverFamily family) {
    family.bind(network).ifPresent(solver -> solvers.put(family, solver));
  }

  /** Returns the theory of a model. Nothing is computed until a metric is asked for. */
  public static Theory of(Model model) {
    return of(Network.of(model));
  }

  /** Returns the same for a model whose traffic equations are already solved. */
  public static Theory of(Network network) {
    Theory theory = new Theory(network, FAMILIES);
    theory.add(DerivedMetrics.from(theory::solve));
    return theory;
  }

  /** Returns the first answer that a solver has, or the first reason for having none. */
  public ExactValue solve(Metric metric) {
    MetricRules.check(network, metric);
    ExactValue value = known.get(metric);
    if (value == null) {
      value = Peakedness.appliesTo(metric) ? peakedness(metric) : ask(metric, Set.of());
      known.put(metric, value);
    }
    return value;
  }

  /** Returns the system's mean cycle, as a run of fixed length is told it. */
  public ExactValue cycleForFixedRun() {
    return ask(Metric.mean(Variable.BUSY_CYCLE), LATER_CYCLES);
  }

  private ExactValue ask(Metric metric, Set<SolverFamily> except) {
    Optional<ExactValue> refusal = Optional.empty();
    for (Map.Entry<SolverFamily, Solver> each : solvers.entrySet()) {
      Optional<ExactValue> answer =
          except.contains(each.getKey()) ? Optional.empty() : each.getValue().solve(metric);
      if (answer.isPresent() && answer.get().status() != ExactValue.Status.UNKNOWN) {
        return answer.get();
      }
      refusal =
          answer.isEmpty()
              ? refusal
              : refusal.filter(why -> !Marginal.isPartial(why)).or(() -> answer);
    }
    return refusal.orElseGet(() -> Exact.unknown(whyUnknown));
  }

  private ExactValue peakedness(Metric metric) {
    Peakedness definition = Peakedness.of(network, metric);
    ExactValue transform = solve(definition.transform());
    if (transform.status() == ExactValue.Status.BEYOND_DOUBLE && definition.offset() > 0) {
      // A transform is at most 1, so it has underflowed, and the offset is all that remains.
      transform = Exact.finite(0, Double.MIN_NORMAL, transform.method());
    }
    if (!transform.isFinite()) {
      return transform;
    }
    double value = definition.offset() + definition.factor() * transform.value();
    return Exact.finite(
        value, definition.factor() * transform.error() + 16 * Math.ulp(value), transform.method());
  }
}
