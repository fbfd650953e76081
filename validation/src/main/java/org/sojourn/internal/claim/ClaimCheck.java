package org.sojourn.internal.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import org.sojourn.ClaimPoint;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.claim.Checker.Finding;
import org.sojourn.internal.claim.evaluation.Claim;
import org.sojourn.internal.claim.evaluation.EvaluatedComparison;
import org.sojourn.internal.claim.evaluation.ModelVariant;
import org.sojourn.internal.claim.evaluation.PointEvaluator;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.search.ExactSearch;
import org.sojourn.internal.claim.search.MetricSimulator;
import org.sojourn.internal.claim.search.ReproducingCommand;
import org.sojourn.internal.claim.search.SimulatedSearch;
import org.sojourn.internal.claim.search.SimulationCrossCheck;

/** Takes one claim from its search to its verdict. */
final class ClaimCheck {
  private static final long MAX_NANOS = 120_000_000_000L;

  private final Claim claim;
  private final Checker.Options options;

  private final BooleanSupplier cancelled;
  private final long started = System.nanoTime();
  private final PointEvaluator evaluator;
  private final MetricSimulator simulator;
  private final SimulatedSearch simulated;
  private final List<PointTrial> trials = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  ClaimCheck(Claim claim, Checker.Options options, double risk, BooleanSupplier cancelled) {
    this.claim = claim;
    this.options = options;

    this.cancelled = cancelled;
    evaluator = new PointEvaluator(claim, this::isStopped);
    simulator = new MetricSimulator(options.seed(), options.threads(), this::isStopped);
    simulated = new SimulatedSearch(evaluator, simulator, risk);
  }

  private boolean isStopped() {
    return cancelled.getAsBoolean() || System.nanoTime() - started > MAX_NANOS;
  }

  Finding run() {
    List<PointTrial> counterexamples = search();
    Optional<PointTrial> tightest = tightest();
    Optional<PointTrial> decisive = counterexamples.stream().findFirst().or(() -> tightest);
    Optional<String> reason = counterexamples.isEmpty() ? obstacle() : Optional.empty();
    Optional<SimulationCrossCheck> crossCheck = Optional.empty();
    if (reason.isEmpty() && decisive.isPresent() && decisive.get().run() == null) {
      crossCheck = SimulationCrossCheck.on(decisive.get(), simulator, options.rareBudget());
      reason =
          crossCheck
              .filter(it -> !it.agrees())
              .map(it -> "simulation disagrees: " + it.text() + at(decisive.get()));
    }
    if (reason.isEmpty()) {
      noteOmissions(counterexamples.isEmpty());
    }
    ClaimVerdict decided = counterexamples.isEmpty() ? ClaimVerdict.HOLDS : ClaimVerdict.REFUTED;
    ClaimResult result =
        new ClaimResult(
            claim.id(),
            claim.source(),
            claim.statement().text(),
            reason.isPresent() ? ClaimVerdict.UNDECIDED : decided,
            claim.expected(),
            (int) trials.stream().filter(PointTrial::isDecided).count(),
            having(Status.VIOLATED).size(),
            tightest.map(ClaimCheck::point),
            reason.isPresent()
                ? List.of()
                : counterexamples.stream().map(ClaimCheck::point).toList(),
            reason,
            crossCheck.filter(SimulationCrossCheck::agrees).map(SimulationCrossCheck::text),
            List.copyOf(notes));
    Optional<ClaimChart> curve =
        decisive
            .filter(trial -> options.curves())
            .flatMap(
                at ->
                    ClaimChart.through(
                        at,
                        claim,
                        at.run() == null ? evaluator::trial : simulated::glance,
                        trials));
    claim.variants().forEach(ModelVariant::forget);
    return new Finding(result, curve);
  }

  /** Tries the claim's points, and returns its counterexamples. */
  private List<PointTrial> search() {
    ExactSearch search = new ExactSearch(evaluator);
    search.run();
    trials.addAll(search.trials());
    refuseModelsThatNeverExist();
    List<PointTrial> unsolved = having(Status.UNSOLVED);
    Optional<PointTrial> worst = tightest().filter(PointTrial::isViolated);
    if (worst.isPresent() && !claim.isTable()) {
      PointTrial simple = search.simplified(worst.get());
      trials.clear();
      trials.addAll(search.trials());
      return List.of(simple);
    }
    if (worst.isEmpty() && !unsolved.isEmpty()) {
      trials.removeIf(trial -> trial.status() == Status.UNSOLVED);
      trials.addAll(simulated.run(unsolved));
      return simulated.refutation().stream().toList();
    }
    return having(Status.VIOLATED).stream().sorted(byMargin()).toList();
  }

  /** A model that exists at some points is merely out of range at the others. */
  private void refuseModelsThatNeverExist() {
    for (ModelVariant variant : claim.variants()) {
      List<PointTrial> reached =
          trials.stream()
              .filter(trial -> trial.variant().equals(variant) && trial.status() != Status.EXCLUDED)
              .toList();
      if (!reached.isEmpty() && reached.stream().allMatch(it -> it.status() == Status.INVALID)) {
        throw new InputException(reached.get(0).reason().get());
      }
    }
  }

  private List<PointTrial> having(Status status) {
    return trials.stream().filter(trial -> trial.status() == status).toList();
  }

  /** Violations first, by what they miss for certain; then the least margin. */
  private static Comparator<PointTrial> byMargin() {
    return Comparator.<PointTrial, Boolean>comparing(trial -> !trial.isViolated())
        .thenComparingDouble(
            trial ->
                trial.comparison().margin()
                    + (trial.isViolated() ? trial.comparison().error() : 0));
  }

  private Optional<PointTrial> tightest() {
    return trials.stream().filter(PointTrial::isDecided).min(byMargin());
  }

  /** Returns why a claim without a counterexample still cannot be said to hold. */
  private Optional<String> obstacle() {
    if (isStopped()) {
      return Optional.of(
          cancelled.getAsBoolean()
              ? "the check was interrupted"
              : "the check was stopped after two minutes; list fewer values");
    }
    long decided = trials.stream().filter(PointTrial::isDecided).count();
    boolean mostlyNoise = having(Status.NOISY).size() > 3 * decided;
    for (PointTrial trial : trials) {
      boolean blocks =
          switch (trial.status()) {
            case ABANDONED, TOO_CLOSE, UNSOLVED -> true;
            case UNDEFINED -> !isOpenEnd(trial) || decided == 0;
            case NOISY -> mostlyNoise;
            default -> false;
          };
      if (blocks) {
        return Optional.of(trial.reason().get() + at(trial));
      }
    }
    if (decided > 0) {
      return Optional.empty();
    }
    return Optional.of(
        claim.conditions().isEmpty()
            ? "a range is empty at every point tried"
            : "'where' excludes every point tried");
  }

  /** A formula may have a pole at an end of its range, as 1/(1 − ρ) has for ρ in 0..1. */
  private static boolean isOpenEnd(PointTrial trial) {
    return trial.run() == null && trial.location().isOnEdge();
  }

  private void noteOmissions(boolean holds) {
    for (Status status : List.of(Status.INVALID, Status.UNDEFINED, Status.NOISY)) {
      List<PointTrial> left = having(status);
      if (holds && !left.isEmpty()) {
        String count =
            left.size() == 1 ? "1 point left out: " : left.size() + " points left out, first: ";
        notes.add(count + left.get(0).reason().get() + at(left.get(0)));
      }
    }
    List<PointTrial> estimated =
        trials.stream().filter(it -> it.isDecided() && it.run() != null).toList();
    if (holds && !estimated.isEmpty()) {
      double coarsest =
          estimated.stream()
              .filter(trial -> trial.status() == Status.TIED)
              .mapToDouble(trial -> trial.comparison().error())
              .max()
              .orElse(0);
      notes.add(
          "simulation alone decided "
              + estimated.size()
              + " of the points"
              + (coarsest == 0
                  ? ""
                  : "; a fault below " + Numbers.rounded(100 * coarsest, 2) + "% could be missed"));
    }
  }

  private static String at(PointTrial trial) {
    StringJoiner text = new StringJoiner(", ", " (at ", ")").setEmptyValue("");
    trial.values().forEach((name, value) -> text.add(name + "=" + Numbers.rounded(value, 8)));
    trial.variant().choices().forEach((key, choice) -> text.add(key + " " + choice));
    return text.toString();
  }

  private static ClaimPoint point(PointTrial trial) {
    EvaluatedComparison comparison = trial.comparison();
    return new ClaimPoint(
        Collections.unmodifiableMap(trial.values()),
        Collections.unmodifiableMap(trial.variant().choices()),
        comparison.left().value(),
        comparison.relation().toString(),
        comparison.right().value(),
        comparison.margin(),
        comparison.error(),
        trial.run() != null,
        ReproducingCommand.command(trial));
  }
}
