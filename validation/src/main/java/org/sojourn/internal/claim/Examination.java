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
import org.sojourn.internal.claim.Trial.Status;

/** Takes one claim from its search to its verdict. */
final class Examination {
  private static final long LONGEST_NANOS = 120_000_000_000L;

  private final Claim claim;
  private final Checker.Options options;

  private final BooleanSupplier cancelled;
  private final long started = System.nanoTime();
  private final Judge judge;
  private final Simulator simulator;
  private final SimulatedSearch simulated;
  private final List<Trial> trials = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Examination(Claim claim, Checker.Options options, double risk, BooleanSupplier cancelled) {
    this.claim = claim;
    this.options = options;

    this.cancelled = cancelled;
    judge = new Judge(claim, this::isStopped);
    simulator = new Simulator(options.seed(), options.threads(), this::isStopped);
    simulated = new SimulatedSearch(judge, simulator, risk);
  }

  private boolean isStopped() {
    return cancelled.getAsBoolean() || System.nanoTime() - started > LONGEST_NANOS;
  }

  Finding run() {
    List<Trial> counterexamples = search();
    Optional<Trial> tightest = tightest();
    Optional<Trial> decisive = counterexamples.stream().findFirst().or(() -> tightest);
    Optional<String> reason = counterexamples.isEmpty() ? obstacle() : Optional.empty();
    Optional<SecondOpinion> opinion = Optional.empty();
    if (reason.isEmpty() && decisive.isPresent() && decisive.get().run() == null) {
      opinion = SecondOpinion.on(decisive.get(), simulator);
      reason =
          opinion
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
            (int) trials.stream().filter(Trial::isDecided).count(),
            having(Status.VIOLATED).size(),
            tightest.map(Examination::point),
            reason.isPresent()
                ? List.of()
                : counterexamples.stream().map(Examination::point).toList(),
            reason,
            opinion.filter(SecondOpinion::agrees).map(SecondOpinion::text),
            List.copyOf(notes));
    Optional<ClaimChart> curve =
        decisive
            .filter(trial -> options.curves())
            .flatMap(
                at ->
                    ClaimChart.through(
                        at, claim, at.run() == null ? judge::trial : simulated::glance, trials));
    claim.variants().forEach(Variant::forget);
    return new Finding(result, curve);
  }

  /** Tries the claim's points, and returns its counterexamples. */
  private List<Trial> search() {
    Search search = new Search(judge);
    search.run();
    trials.addAll(search.trials());
    refuseModelsThatNeverExist();
    List<Trial> unsolved = having(Status.UNSOLVED);
    Optional<Trial> worst = tightest().filter(Trial::isViolated);
    if (worst.isPresent() && !claim.isTable()) {
      Trial simple = search.simplified(worst.get());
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
    for (Variant variant : claim.variants()) {
      List<Trial> reached =
          trials.stream()
              .filter(trial -> trial.variant().equals(variant) && trial.status() != Status.EXCLUDED)
              .toList();
      if (!reached.isEmpty() && reached.stream().allMatch(it -> it.status() == Status.INVALID)) {
        throw new InputException(reached.get(0).reason().get());
      }
    }
  }

  private List<Trial> having(Status status) {
    return trials.stream().filter(trial -> trial.status() == status).toList();
  }

  /** Violations first, by what they miss for certain; then the least margin. */
  private static Comparator<Trial> byMargin() {
    return Comparator.<Trial, Boolean>comparing(trial -> !trial.isViolated())
        .thenComparingDouble(
            trial -> trial.balance().margin() + (trial.isViolated() ? trial.balance().error() : 0));
  }

  private Optional<Trial> tightest() {
    return trials.stream().filter(Trial::isDecided).min(byMargin());
  }

  /** Returns why a claim without a counterexample still cannot be said to hold. */
  private Optional<String> obstacle() {
    if (isStopped()) {
      return Optional.of(
          cancelled.getAsBoolean()
              ? "the check was interrupted"
              : "the check was stopped after two minutes; list fewer values");
    }
    long decided = trials.stream().filter(Trial::isDecided).count();
    boolean mostlyNoise = having(Status.NOISY).size() > 3 * decided;
    for (Trial trial : trials) {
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
  private static boolean isOpenEnd(Trial trial) {
    return trial.run() == null && trial.location().isOnEdge();
  }

  private void noteOmissions(boolean holds) {
    for (Status status : List.of(Status.INVALID, Status.UNDEFINED, Status.NOISY)) {
      List<Trial> left = having(status);
      if (holds && !left.isEmpty()) {
        String count =
            left.size() == 1 ? "1 point left out: " : left.size() + " points left out, first: ";
        notes.add(count + left.get(0).reason().get() + at(left.get(0)));
      }
    }
    List<Trial> estimated =
        trials.stream().filter(it -> it.isDecided() && it.run() != null).toList();
    if (holds && !estimated.isEmpty()) {
      double coarsest =
          estimated.stream()
              .filter(trial -> trial.status() == Status.TIED)
              .mapToDouble(trial -> trial.balance().error())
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

  private static String at(Trial trial) {
    StringJoiner text = new StringJoiner(", ", " (at ", ")").setEmptyValue("");
    trial.values().forEach((name, value) -> text.add(name + "=" + Numbers.rounded(value, 8)));
    trial.variant().choices().forEach((key, choice) -> text.add(key + " " + choice));
    return text.toString();
  }

  private static ClaimPoint point(Trial trial) {
    Balance balance = trial.balance();
    return new ClaimPoint(
        Collections.unmodifiableMap(trial.values()),
        Collections.unmodifiableMap(trial.variant().choices()),
        balance.left().value(),
        balance.relation().toString(),
        balance.right().value(),
        balance.margin(),
        balance.error(),
        trial.run() != null,
        Reproduction.command(trial));
  }
}
