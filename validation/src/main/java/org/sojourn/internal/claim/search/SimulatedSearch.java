package org.sojourn.internal.claim.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.internal.claim.evaluation.EvaluatedComparison;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.claim.evaluation.PointEvaluator;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.SearchLocation;
import org.sojourn.model.internal.network.NodeFault;

/**
 * Decides by simulation the points that have no exact value.
 *
 * <p>Exploring may look at a point any number of times, and never refutes. A suspect is refuted
 * only by a fresh run whose length was fixed beforehand, and there are at most {@link
 * #CONFIRMATIONS} of those. They share the claim's risk, so no amount of looking adds to it.
 */
public final class SimulatedSearch {
  private static final int CONFIRMATIONS = 4;
  private static final int MIN_POINTS = 12;
  private static final double EXPLORING_RISK = 1e-3;
  private static final long FIRST_LENGTH = 100_000;
  private static final long MAX_CUSTOMERS = 30_000_000;
  private static final long BUDGET = 100_000_000;
  private static final int GROWTH = 4;

  /** A tie this close is not worth a longer run. */
  private static final double FINEST = 1e-3;

  private final PointEvaluator evaluator;
  private final MetricSimulator simulator;
  private final double risk;
  private final List<PointTrial> trials = new ArrayList<>();
  private Optional<PointTrial> refutation = Optional.empty();
  private int confirmations;

  /** Prepares a search that refutes a true claim with at most the given probability. */
  public SimulatedSearch(PointEvaluator evaluator, MetricSimulator simulator, double risk) {
    this.evaluator = evaluator;
    this.simulator = simulator;
    this.risk = risk;
  }

  /** Tries each cell's first points among those given, and returns how they turned out. */
  public List<PointTrial> run(List<PointTrial> unsolved) {
    long cells = unsolved.stream().map(trial -> trial.location().cell()).distinct().count();
    long each = Math.max(4, MIN_POINTS / cells);
    Map<Integer, Integer> taken = new HashMap<>();
    for (PointTrial trial : unsolved) {
      if (taken.merge(trial.location().cell(), 1, Integer::sum) <= each) {
        PointTrial first = glance(trial.location());
        trials.add(first);
        if (first.status() == Status.ABANDONED) {
          return trials;
        }
      }
    }
    if (trials.stream().noneMatch(PointTrial::isViolated)) {
      closeIn();
    }
    long limit = simulator.customers() + BUDGET;
    while (true) {
      Optional<PointTrial> suspect =
          trials.stream()
              .filter(PointTrial::isViolated)
              .min(Comparator.comparing(PointTrial::score));
      if (suspect.isPresent() && confirmations < CONFIRMATIONS) {
        refutation = confirm(suspect.get());
        if (refutation.isPresent()) {
          replace(suspect.get(), refutation.get());

          return trials;
        }
        continue;
      }
      Optional<PointTrial> thin = trials.stream().filter(this::isThin).min(urgency());
      if (thin.isEmpty() || simulator.customers() + GROWTH * thin.get().customers() > limit) {
        break;
      }
      replace(thin.get(), explore(thin.get().location(), GROWTH * thin.get().customers()));
    }
    trials.replaceAll(SimulatedSearch::unconfirmed);
    return trials;
  }

  /** Returns the point that a fresh run confirmed to fail. Other failing points are suspects. */
  public Optional<PointTrial> refutation() {
    return refutation;
  }

  /** Tries a point with a short run. */
  public PointTrial glance(SearchLocation location) {
    return explore(location, FIRST_LENGTH);
  }

  /** Adds points around the tightest, ever nearer, unless the sides are merely equal there. */
  private void closeIn() {
    for (double step = 0.12; step > 0.02; step /= 2) {
      Optional<PointTrial> tightest =
          trials.stream()
              .filter(trial -> trial.status() == Status.CLEAR)
              .min(Comparator.comparing(PointTrial::score));
      List<Double> shares = tightest.map(trial -> trial.location().shares()).orElse(List.of());
      for (int move = 0; move < 2 * shares.size(); move++) {
        double share = shares.get(move / 2) + (move % 2 == 0 ? step : -step);
        if (share > 0 && share < 1) {
          trials.add(glance(tightest.get().location().withShare(move / 2, share)));
        }
      }
    }
  }

  private boolean isThin(PointTrial trial) {
    if (trial.run() == null || GROWTH * trial.customers() > MAX_CUSTOMERS) {
      return false;
    }
    return switch (trial.status()) {
      case TIED -> trial.comparison().error() > FINEST;
      case VIOLATED, NOISY, TOO_CLOSE, UNDEFINED -> true;
      default -> false;
    };
  }

  /** First the points that lean towards failing, then those whose error is largest. */
  private static Comparator<PointTrial> urgency() {
    return Comparator.comparingDouble(
        trial -> {
          if (!trial.hasSides()) {
            return -1e5 / (double) trial.customers();
          }
          EvaluatedComparison comparison = trial.comparison();
          return comparison.margin() < -0.6 * comparison.error()
              ? -2
              : -Math.min(1, comparison.error());
        });
  }

  private Optional<PointTrial> confirm(PointTrial suspect) {
    confirmations++;
    long length = Math.max(10 * FIRST_LENGTH, GROWTH * suspect.customers());
    PointTrial fresh = simulate(rounder(suspect), length, risk / CONFIRMATIONS);
    if (fresh.isViolated()) {
      return Optional.of(fresh);
    }
    replace(suspect, fresh);
    return Optional.empty();
  }

  /** Moves a suspect to round values, if a quick look finds it failing plainly there too. */
  private SearchLocation rounder(PointTrial suspect) {
    SearchLocation location = suspect.location();
    for (int i = 0; i < location.shares().size(); i++) {
      String name = evaluator.claim().ranges().get(i).symbol().name;
      for (double simple :
          ExactSearch.simpler(suspect.values().getOrDefault(name, 0.0)).stream()
              .limit(9)
              .toList()) {
        PointTrial trial = glance(location.withValue(i, simple));
        if (trial.isViolated() && trial.comparison().margin() < -2 * trial.comparison().error()) {
          location = trial.location();
          break;
        }
      }
    }
    return location;
  }

  private static PointTrial unconfirmed(PointTrial trial) {
    if (trial.isViolated()) {
      return trial.withStatus(
          Status.UNDEFINED, "it seems to fail, but no fresh run confirmed that");
    }
    return trial.status() == Status.NOISY
        ? trial.withStatus(Status.UNDEFINED, "simulation is too noisy to compare the sides")
        : trial;
  }

  private void replace(PointTrial old, PointTrial better) {
    trials.set(trials.indexOf(old), better);
  }

  private PointTrial explore(SearchLocation location, long length) {
    return simulate(location, length, EXPLORING_RISK);
  }

  /** A metric's argument may itself be simulated, so the questions come to light in rounds. */
  private PointTrial simulate(SearchLocation location, long length, double level) {
    long seed = simulator.freshSeed();
    Set<MetricQuery> queries = new LinkedHashSet<>();
    PointTrial trial = evaluator.trial(location);
    while (trial.status() == Status.UNSOLVED && queries.addAll(trial.missing())) {
      try {
        trial = evaluator.trial(location, simulator.run(queries, length, seed, level));
      } catch (InputException e) {
        // Behind a capacity, only a pilot may be able to tell that a point is out of range.
        return trial.withStatus(
            Status.INVALID, NodeFault.instability(e).orElseThrow(() -> e).reason());
      }
    }
    Optional<String> doubt =
        queries.stream().flatMap(it -> simulator.doubt(it).stream()).findFirst();
    return trial.status() == Status.UNDEFINED && doubt.isPresent()
        ? trial.withStatus(Status.UNDEFINED, trial.reason().get() + "; " + doubt.get())
        : trial;
  }
}
