package org.sojourn.internal.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.Staffing;
import org.sojourn.internal.size.trial.ReplicatedRun;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.internal.size.trial.StaffingTrial;
import org.sojourn.internal.size.trial.Standing;
import org.sojourn.model.Target;
import org.sojourn.simulation.Completion;

/**
 * Shows that a drafted schedule meets its targets, adding servers until it does, and then tries
 * each stretch with one fewer. Every trial simulates, or solves, the whole day.
 *
 * <p>Each schedule that is taken up begins a round r = 0, 1, … with fresh random numbers and the
 * share 3/((r + 3)(r + 4)) of the risk; the shares sum to 1. Of that, 45% is for the schedule, 45%
 * for those with one server fewer and 10% for that of Erlang C, which all see the same customers. A
 * schedule passes wrongly only if a target that it really misses passes, so that risk need not be
 * split among the targets (Berger, 1982).
 */
final class ScheduleSearch {
  private static final long FIRST_LOOK = 1 << 19;

  /** No trial takes more than one part in this many of the budget, or than one stretch's part. */
  private static final int PARTS = 24;

  /** A schedule whose values are shown is run for at least this many times its first look. */
  private static final int SHOWN_LOOKS = 4;

  /** The comparison with Erlang C is run for at most this many times its first look. */
  private static final int COMPARISON_LOOKS = 16;

  /** A round's share of risk for its schedule, and for that schedule's neighbours. */
  private static final double OWN_SHARE = 0.45;

  private final StretchTargets targets;
  private final SimulationBudget budget;
  private final SizedNode node;
  private final long first;

  /** The stretches that were too near a limit to tell, with the count at which they were. */
  private final Map<Integer, Integer> ties = new HashMap<>();

  private int round = -1;

  /** The round on whose random numbers the chosen schedule passed. */
  private int passedIn;

  private ScheduleSearch(StretchTargets targets, SimulationBudget budget) {
    this.targets = targets;
    this.budget = budget;
    node = targets.demand().node();
    first =
        Math.max(
            ReplicatedRun.fewestCustomers(node.network()),
            Math.min(FIRST_LOOK, budget.longest(1.0 / 512)));
  }

  /** Returns a schedule that meets the targets, or refuses them if none does. */
  static Staffing size(StretchTargets targets, SimulationBudget budget) {
    ScheduleSearch search = new ScheduleSearch(targets, budget);
    List<Integer> draft = ScheduleDraft.of(targets, budget);
    budget.reached(0.2);
    StaffingTrial chosen = search.verified(draft);
    budget.reached(0.5);
    Map<Integer, StaffingTrial> fewer = new TreeMap<>();
    if (chosen.standing(target -> true) == Standing.MET) {
      chosen = search.trimmed(chosen, fewer);
    }
    return search.conclude(chosen, fewer);
  }

  private double roundRisk() {
    return budget.risk() * 3 / ((round + 3.0) * (round + 4));
  }

  /** Begins a round with the trial of a schedule. */
  private StaffingTrial takeUp(List<Integer> counts) {
    round++;
    passedIn = round;
    double risk = OWN_SHARE * roundRisk();
    return targets.trial(
        counts,
        terms(budget.longest(1.0 / PARTS), risk, target -> risk / targets.all().size()),
        budget);
  }

  private StaffingTrial.Terms terms(
      long longest, double passRisk, ToDoubleFunction<Target> failRisk) {
    return new StaffingTrial.Terms(
        budget.seed(2 + round), first, Math.max(2 * first, longest), passRisk, failRisk);
  }

  private void requireAttainable() {
    int ceiling = targets.ceiling();
    StaffingTrial ample = takeUp(Collections.nCopies(targets.size(), ceiling));
    if (ample.decide(target -> true) != Standing.MISSED) {
      return;
    }
    Optional<String> instability = ample.candidate(target -> false).instability();
    if (instability.isPresent()) {
      throw Unattainable.because(
          "no number of servers at '"
              + node.name()
              + "' makes the model stable: "
              + instability.get());
    }
    Target target = ample.targets(Standing.MISSED).get(0);
    throw Unattainable.because(
        target,
        "with %s in every stretch, %s, %s"
            .formatted(
                ceiling,
                ceiling == node.most()
                    ? "the most that '" + node.name() + "' can use"
                    : "so that hardly anybody waits at '" + node.name() + "'",
                ample.describe(target)));
  }

  /** Returns the trial of the first schedule to pass, or else of the last that could be tried. */
  private StaffingTrial verified(List<Integer> draft) {
    List<Integer> counts = new ArrayList<>(draft);
    int[] steps = new int[counts.size()];
    boolean attainable = false;
    while (true) {
      if (!attainable && counts.contains(targets.ceiling())) {
        requireAttainable();
        attainable = true;
      }
      StaffingTrial trial = takeUp(counts);
      trial.decideEach();
      for (int k = 0; k < counts.size(); k++) {
        if (targets.all().stream().anyMatch(targets.in(k)) && trial.wantsServers(targets.in(k))) {
          if (trial.standing(targets.in(k)) == Standing.OPEN) {
            ties.put(k, counts.get(k));
          }
          // At the ceiling, only what later stretches leave unserved can be at fault.
          int mended = targets.reachedFrom(k);
          int later = trial.standing(targets.in(k)) == Standing.MISSED ? counts.size() - 1 : 1;
          for (; later > 0 && counts.get(mended) == targets.ceiling(); later--) {
            mended = (mended + 1) % counts.size();
          }
          steps[mended] = Math.min(targets.ceiling(), Math.max(1, 2 * steps[mended]));
          counts.set(mended, Math.min(targets.ceiling(), counts.get(mended) + steps[mended]));
        }
      }
      if (counts.equals(trial.servers())
          || budget.cancelled()
          || (!trial.isExact() && budget.remaining() < 4 * first)) {
        return trial;
      }
    }
  }

  /**
   * Takes away servers until each stretch has been tried with one fewer than the final schedule.
   */
  private StaffingTrial trimmed(StaffingTrial verified, Map<Integer, StaffingTrial> fewer) {
    StaffingTrial chosen = verified;
    for (int k = 0, settled = 0; settled < targets.size() && !budget.cancelled(); ) {
      if (chosen.servers().get(k) > targets.floor(k)) {
        StaffingTrial trial = withOneFewer(chosen, k);
        if (trial.standing(target -> true) == Standing.MET) {
          chosen = trial;
          passedIn = round++;
          fewer.clear();
          settled = 0;
          continue;
        }
        fewer.put(k, trial);
      }
      k = (k + 1) % targets.size();
      budget.reached(0.5 + 0.45 * ++settled / targets.size());
    }
    return chosen;
  }

  /** A stretch that was a tie before is not given the time to be one again. */
  private StaffingTrial withOneFewer(StaffingTrial passed, int k) {
    List<Integer> chosen = passed.servers();
    List<Integer> counts = new ArrayList<>(chosen);
    counts.set(k, chosen.get(k) - 1);
    long tried =
        IntStream.range(0, counts.size()).filter(j -> chosen.get(j) > targets.floor(j)).count();
    double risk = OWN_SHARE * roundRisk() / (double) tried;
    Predicate<Target> own = targets.in(k);
    long longest =
        counts.get(k).equals(ties.get(k))
            ? first
            : budget.longest(1.0 / (double) Math.max(PARTS, tried));
    StaffingTrial.Terms terms =
        terms(
            longest,
            risk,
            target -> risk / 2 / (own.test(target) ? targets.bare() : targets.all()).size());
    if (passed.isExact()) {
      // Each stretch's exact value costs a quadrature, and a miss is nearly always its own.
      StaffingTrial alone = targets.trial(counts, own, terms, budget);
      if (alone.standing(own) == Standing.MISSED) {
        return alone;
      }
    }
    StaffingTrial trial = targets.trial(counts, terms, budget);
    if (trial.decide(own) == Standing.MET) {
      trial.decide(target -> true);
    }
    if (trial.standing(target -> true) == Standing.OPEN) {
      ties.put(k, counts.get(k));
    }
    return trial;
  }

  private Staffing conclude(StaffingTrial trial, Map<Integer, StaffingTrial> fewer) {
    Staffing.Candidate chosen = trial.lengthen(SHOWN_LOOKS * first).candidate(target -> true);
    Optional<Staffing.Candidate> erlangC =
        ErlangCSchedule.of(targets)
            .filter(counts -> !budget.cancelled())
            .map(counts -> counts.equals(chosen.servers()) ? chosen : judged(counts));
    List<Staffing.Candidate> neighbours = new ArrayList<>();
    fewer.forEach((k, other) -> neighbours.add(other.candidate(targets.in(k))));
    Completion completion =
        budget.cancelled()
            ? Completion.INTERRUPTED
            : chosen.meets() ? Completion.COMPLETE : Completion.PRECISION_NOT_REACHED;
    return new Staffing(
        node.name(),
        SizedNode.evenIfUnstable(() -> node.with(chosen.servers(), targets.demand().stretches())),
        targets.demand().stretches(),
        chosen,
        neighbours,
        erlangC,
        completion,
        budget.spent(),
        notes(chosen.servers()));
  }

  /** Judges another schedule in every stretch, on the customers of the chosen one. */
  private Staffing.Candidate judged(List<Integer> counts) {
    round = passedIn;
    double risk = (1 - 2 * OWN_SHARE) * roundRisk() / targets.all().size();
    long longest = Math.min(COMPARISON_LOOKS * first, budget.longest(1.0 / PARTS));
    StaffingTrial trial = targets.trial(counts, terms(longest, risk, target -> risk), budget);
    trial.lengthen(SHOWN_LOOKS * first).decideEach();
    return trial.candidate(target -> true);
  }

  private List<String> notes(List<Integer> counts) {
    List<String> notes = new ArrayList<>(node.capacityNote().stream().toList());
    int[] closings = IntStream.range(0, counts.size()).filter(targets::followsClosing).toArray();
    if (Arrays.stream(closings).anyMatch(targets::finishesQueue)) {
      notes.add("one server stays for a stretch after arrivals stop, to finish the queue");
    }
    if (targets.hasEndlessPatience() && Arrays.stream(closings).anyMatch(k -> counts.get(k) == 0)) {
      notes.add(
          "anyone still waiting when the last server leaves must wait until servers return, and no target limits how long");
    }
    if (node.network().timeline().hasHorizon()) {
      notes.add(
          "after the horizon the schedule starts again, for those still present, so a low first count raises the last");
    }
    return notes;
  }
}
