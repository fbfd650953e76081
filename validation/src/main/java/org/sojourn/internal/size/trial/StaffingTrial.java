package org.sojourn.internal.size.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.request.LossPilot;

/**
 * Decides whether one staffing meets its targets. Exact values decide at once. Otherwise a run is
 * looked at after each of a fixed series of lengths that double, and each look has an equal share
 * of the risk, so that the decision holds whenever it is made.
 */
public final class StaffingTrial {
  /**
   * A run that starts afresh may skip this many doublings, where the last look says that they would
   * not be enough.
   */
  private static final int MOST_SKIPPED = 2;

  private final List<Integer> servers;
  private final Terms terms;
  private final SimulationBudget budget;
  private final List<TargetEvidence> evidence = new ArrayList<>();
  private @Nullable Model model;
  private @Nullable InputException instability;
  private @Nullable GrowingRun run;
  private long length;
  private long spent;

  /**
   * How a staffing is simulated.
   *
   * @param first the customers of the first look
   * @param longest those that no look may pass
   * @param passRisk the chance of showing a target as met though it is missed, for each target
   * @param failRisk that of the opposite mistake
   */
  public record Terms(
      long seed, long first, long longest, double passRisk, ToDoubleFunction<Target> failRisk) {
    /** Returns the terms of one look that promises nothing. */
    public static Terms glance(long seed, long customers) {
      return new Terms(seed, customers, customers, 1e-3, target -> 1e-3);
    }

    int looks() {
      return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, longest / first));
    }
  }

  /** Builds the model, and asks theory about each target. */
  public StaffingTrial(
      List<Integer> servers,
      Supplier<Model> builder,
      List<Target> targets,
      Predicate<Target> isConstant,
      Terms terms,
      SimulationBudget budget) {
    this.servers = List.copyOf(servers);
    this.terms = terms;
    this.budget = budget;
    unlessUnstable(
        () -> {
          Model built = builder.get();
          LossPilot.requireStable(built);
          model = built;
          Function<Metric, ExactValue> theory = budget.theory(built);
          for (Target target : targets) {
            ExactValue exact = theory.apply(target.metric());
            evidence.add(new TargetEvidence(target, exact, isConstant.test(target)));
          }
        });
  }

  private void unlessUnstable(Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      if (NodeFault.instability(e).isEmpty()) {
        throw e;
      }
      instability = e;
      evidence.clear();
    }
  }

  public List<Integer> servers() {
    return servers;
  }

  /** Returns the node whose queue grows without bound, if one does. */
  public Optional<String> unstableNode() {
    for (Throwable cause = instability; cause != null; cause = cause.getCause()) {
      if (cause instanceof NodeFault fault) {
        return Optional.of(fault.node());
      }
    }
    return Optional.empty();
  }

  /** Whether theory has given every value. */
  public boolean isExact() {
    return evidence.stream().noneMatch(TargetEvidence::needsSimulation);
  }

  /** Simulates until the picked targets are all met, or one is missed, or no more can be told. */
  public Standing decide(Predicate<Target> picked) {
    while (standing(picked) == Standing.OPEN && lookAgain(picked)) {
      // Each look has updated the evidence.
    }
    return standing(picked);
  }

  /** Simulates until each target is decided, or no more can be told. */
  public void decideEach() {
    while (lookAgain(target -> true)) {
      // As above.
    }
  }

  /** Returns the standing of the picked targets together, by what is known so far. */
  public Standing standing(Predicate<Target> picked) {
    return combined(picked, TargetEvidence::standing);
  }

  /** Returns the same by the estimates alone. */
  public Standing leaning(Predicate<Target> picked) {
    return combined(picked, TargetEvidence::leaning);
  }

  private Standing combined(Predicate<Target> picked, Function<TargetEvidence, Standing> of) {
    return instability != null
        ? Standing.MISSED
        : among(picked).map(of).reduce(Standing.MET, Standing::and);
  }

  private Stream<TargetEvidence> among(Predicate<Target> picked) {
    return evidence.stream().filter(each -> picked.test(each.target()));
  }

  /** Makes the run at least this long, if there is anything to simulate and the terms allow. */
  public StaffingTrial lengthen(long customers) {
    long next = terms.first();
    while (next < customers && 2 * next <= terms.longest()) {
      next *= 2;
    }
    if (next > length && !isExact()) {
      look(next);
    }
    return this;
  }

  private boolean lookAgain(Predicate<Target> picked) {
    OptionalDouble shortfall =
        among(picked)
            .filter(each -> each.isWorthMore(budget))
            .mapToDouble(TargetEvidence::shortfall)
            .min();
    long next = length == 0 ? terms.first() : 2 * length;
    if (shortfall.isEmpty() || (length > 0 && next > terms.longest())) {
      return false;
    }
    boolean restarts = run != null && run.costOf(next) >= next;
    for (int skipped = 0; skipped < MOST_SKIPPED && restarts; skipped++) {
      if ((double) next < shortfall.getAsDouble() * (double) length
          && 2 * next <= terms.longest()
          && affords(2 * next)) {
        next *= 2;
      }
    }
    return look(next);
  }

  /** Half of what was left when it began is kept for the other staffings. */
  private boolean affords(long customers) {
    long cost = run == null ? customers : run.costOf(customers);
    return spent + 2 * cost <= budget.remaining();
  }

  private boolean look(long customers) {
    if (budget.cancelled() || !affords(customers)) {
      return false;
    }
    long before = budget.spent();
    length = customers;
    unlessUnstable(() -> simulate(Objects.requireNonNull(model)));
    spent += budget.spent() - before;
    return true;
  }

  private void simulate(Model staffed) {
    List<TargetEvidence> simulated =
        evidence.stream().filter(TargetEvidence::needsSimulation).toList();
    List<Metric> metrics =
        simulated.stream()
            .flatMap(each -> Stream.of(each.tested().metric(), each.target().metric()))
            .distinct()
            .toList();
    if (run == null) {
      run =
          Timeline.of(staffed).isStationary()
              ? GrowingRun.steady(staffed, metrics, terms.seed(), budget)
              : new ReplicatedRun(Network.of(staffed), measures(metrics), terms, budget);
    }
    Optional<List<Reading>> readings = run.extendTo(length);
    if (readings.isEmpty()) {
      return;
    }
    // In a steady state, short runs take half of each look's risk of a wrong miss.
    boolean triesShortRuns = terms.looks() > 1 && Timeline.of(staffed).isStationary();
    for (TargetEvidence each : simulated) {
      double failLevel =
          terms.failRisk().applyAsDouble(each.target()) / terms.looks() / (triesShortRuns ? 2 : 1);
      each.look(
          readings.get().get(metrics.indexOf(each.tested().metric())),
          readings.get().get(metrics.indexOf(each.target().metric())),
          terms.passRisk() / terms.looks(),
          failLevel);
      if (triesShortRuns) {
        each.tryShortRuns(staffed, Math.max(terms.first(), length / 16), failLevel, budget);
      }
    }
  }

  /** A quantile's histogram is finest about its centre, so that is put at the limit. */
  private List<Measure> measures(List<Metric> metrics) {
    Map<Metric, Double> limits = new HashMap<>();
    evidence.forEach(each -> limits.put(each.target().metric(), each.target().limit()));
    return metrics.stream()
        .map(
            metric -> {
              double limit = limits.getOrDefault(metric, 0.0);
              double centre =
                  StatisticDefinition.variable(metric).isCount()
                      ? Math.rint(limit)
                      : limit > 0 ? limit : 1;
              return new Measure(metric, metric.statistic() == Statistic.QUANTILE ? centre : 0);
            })
        .toList();
  }

  /** Returns what is known, with the results of the picked targets. */
  public Staffing.Candidate candidate(Predicate<Target> shown) {
    return new Staffing.Candidate(
        servers,
        among(shown).map(TargetEvidence::result).toList(),
        targets(Standing.MISSED),
        targets(Standing.OPEN),
        Optional.ofNullable(instability)
            .flatMap(NodeFault::instability)
            .map(NodeFault.Instability::reason));
  }

  /**
   * Whether the picked targets are missed, or so near their limits that another server may help.
   */
  public boolean wantsServers(Predicate<Target> picked) {
    return instability != null || among(picked).anyMatch(TargetEvidence::wantsServers);
  }

  /** Returns the targets of one standing. */
  public List<Target> targets(Standing standing) {
    return evidence.stream()
        .filter(each -> each.standing() == standing)
        .map(TargetEvidence::target)
        .toList();
  }

  /** Returns a target's value in words, as in "mean(wait) is about 3.2". */
  public String describe(Target target) {
    Result result = among(target::equals).findFirst().orElseThrow().result();
    OptionalDouble estimate = result.estimate().value();
    return target.metric()
        + " is "
        + (estimate.isPresent()
            ? "about " + Numbers.rounded(estimate.getAsDouble(), 3)
            : result.exact().status() == ExactValue.Status.BEYOND_DOUBLE
                ? "beyond a double"
                : Numbers.rounded(result.exact().value(), 6));
  }
}
