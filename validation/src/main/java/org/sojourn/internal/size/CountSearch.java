package org.sojourn.internal.size;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.sojourn.Staffing;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.internal.size.trial.StaffingTrial;
import org.sojourn.internal.size.trial.Standing;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Completion;

/**
 * Finds the least constant count. It brackets and bisects on the targets that more servers are
 * known to help, and from there tries each count in turn on the others.
 *
 * <p>A first pass by glances finds where to begin. In the second, the count at distance d = 0, 1, …
 * on either side of that boundary gets the share 1/(2(d + 1)(d + 2)) of the risk. The shares sum to
 * 1, so the answer holds whichever counts are visited, and all counts see the same customers.
 */
final class CountSearch {
  private static final long GLANCE = 1 << 16;

  /** A large system changes slowly, so a glance also lasts this many mean services. */
  private static final double GLANCE_SERVICES = 2_000;

  /** The counts that are shown are run at least this long, if the budget is 32 times as much. */
  private static final long SHOWN = 1 << 20;

  private final SizedNode node;
  private final List<Target> targets;
  private final SimulationBudget budget;
  private final boolean exploring;
  private final int start;
  private final Predicate<Target> all;
  private final Predicate<Target> helped;
  private final NavigableMap<Integer, StaffingTrial> trials = new TreeMap<>();

  private CountSearch(
      SizedNode node, List<Target> targets, SimulationBudget budget, boolean exploring, int start) {
    this.node = node;
    this.targets = targets;
    this.budget = budget;
    this.exploring = exploring;
    this.start = start;
    all = targets::contains;
    helped = target -> Trend.of(node, target) == Trend.HELPS;
  }

  /** Returns the least count that meets the targets, or refuses them if none does. */
  static Staffing size(SizedNode node, List<Target> targets, SimulationBudget budget) {
    // The square-root rule (Halfin and Whitt, 1981), with a grade of service of 1.
    double rule = Math.ceil(node.load() + Math.sqrt(node.load()));
    int guess = (int) Math.max(1, Math.min(rule, node.most()));
    CountSearch first = new CountSearch(node, targets, budget, true, guess);
    int found = first.search();
    CountSearch second = new CountSearch(node, targets, budget, false, found);
    first.trials.forEach(
        (count, trial) -> {
          if (trial.isExact()) {
            second.trials.put(count, trial);
          }
        });
    return second.conclude(second.search());
  }

  private StaffingTrial trial(int count) {
    return trials.computeIfAbsent(
        count,
        n ->
            new StaffingTrial(
                List.of(n),
                () -> node.with(n),
                targets,
                target -> isConstant(target, n),
                terms(n),
                budget));
  }

  /** With a server for every place nobody waits, though some may be turned away. */
  private boolean isConstant(Target target, int count) {
    Statistic statistic = target.metric().statistic();
    boolean byLosses = statistic == Statistic.LOSS || statistic == Statistic.SERVICE_LEVEL;
    return Trend.of(node, target) == Trend.FLAT
        || (count == node.most() && !(byLosses && node.hasCapacity()));
  }

  private StaffingTrial.Terms terms(int count) {
    long first =
        Math.max(
            1,
            Math.min(
                Math.max(GLANCE, (long) (GLANCE_SERVICES * node.load())),
                budget.longest(1.0 / 64)));
    if (exploring) {
      return StaffingTrial.Terms.glance(budget.seed(1), first);
    }
    double distance = count >= start ? count - start : start - 1 - count;
    double risk = budget.risk() / (2 * (distance + 1) * (distance + 2)) / targets.size();
    return new StaffingTrial.Terms(
        budget.seed(0), first, budget.longest(0.5), risk, target -> risk);
  }

  private Standing judge(int count, Predicate<Target> picked) {
    StaffingTrial trial = trial(count);
    Standing standing = trial.decide(picked);
    return exploring ? trial.leaning(picked) : standing;
  }

  /** Returns the least count shown to meet all targets; if none is, the last that was tried. */
  private int search() {
    int count = leastForHelped();
    if (isTooFew(count)) {
      return count;
    }
    for (;
        judge(count, all) != Standing.MET && count < node.ample() && !isCutShort(count);
        count++) {
      Standing others = judge(count, target -> !Trend.of(node, target).mayRecover());
      if (others == Standing.MISSED && trial(count).unstableNode().isEmpty()) {
        break;
      }
    }
    return count;
  }

  private boolean isCutShort(int count) {
    return budget.cancelled()
        || (!trial(count).isExact() && budget.remaining() < 2 * terms(count).first());
  }

  /** Returns the least count that is not too few, or else the greatest that was tried. */
  private int leastForHelped() {
    if (!isTooFew(start)) {
      return boundaryBelow(start, this::isTooFew);
    }
    int tooFew = start;
    for (long step = 1; ; step *= 2) {
      if (tooFew == node.most()
          || isCutShort(tooFew)
          || (tooFew >= node.ample() && isHopeless(tooFew))) {
        return tooFew;
      }
      int next = (int) Math.min(node.most(), tooFew + step);
      if (!isTooFew(next)) {
        return bisect(tooFew, next, this::isTooFew);
      }
      tooFew = next;
    }
  }

  /** Returns the least count that passes a test, given one that does. Steps down double. */
  private static int boundaryBelow(int passing, IntPredicate fails) {
    int high = passing;
    for (long step = 1; high > 1; step *= 2) {
      int lower = (int) Math.max(1, high - step);
      if (fails.test(lower)) {
        return bisect(lower, high, fails);
      }
      high = lower;
    }
    return 1;
  }

  private static int bisect(int failing, int passing, IntPredicate fails) {
    int low = failing;
    int high = passing;
    while (high - low > 1) {
      int middle = low + (high - low) / 2;
      if (fails.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** A queue that this node's losses protect is overloaded by too many servers, not too few. */
  private boolean isTooFew(int count) {
    Standing standing = judge(count, helped);
    Network network = node.network();
    boolean flooded =
        trial(count)
            .unstableNode()
            .filter(name -> !name.equals(node.name()) && node.losesCustomers())
            .filter(name -> network.downstreamOf(j -> j == node.index())[network.indexOf(name)])
            .isPresent();
    return standing != Standing.MET && !flooded;
  }

  /** Whether an ample count fails for a reason that still more servers would not mend. */
  private boolean isHopeless(int count) {
    StaffingTrial trial = trial(count);
    if (trial.unstableNode().isPresent()) {
      return !trial.unstableNode().get().equals(node.name());
    }
    // Exact values go on to any limit, and utilization falls without end.
    Predicate<Target> bounded = helped.and(it -> it.metric().statistic() != Statistic.UTILIZATION);
    return judge(count, bounded) != Standing.MET
        && count >= (trial.isExact() ? 64L : 2L) * node.ample();
  }

  /** Returns the greatest count below this one that is shown to be too few, or else 0. */
  private int shownTooFew(int above) {
    return boundaryBelow(above, count -> judge(count, helped) == Standing.MISSED && isTooFew(count))
        - 1;
  }

  private Optional<Integer> first(Standing standing, int after) {
    return trials.tailMap(after, false).keySet().stream()
        .filter(count -> trial(count).standing(all) == standing)
        .findFirst();
  }

  private Staffing conclude(int last) {
    int lowestOpen =
        trials.keySet().stream()
            .filter(count -> count < last && trial(count).standing(helped) != Standing.MISSED)
            .findFirst()
            .orElse(last);
    int tooFew = shownTooFew(lowestOpen);
    Optional<Integer> best = first(Standing.MET, tooFew).or(() -> first(Standing.OPEN, tooFew));
    if (best.isEmpty() && !isCutShort(last)) {
      throw CountRefusal.of(node, trials.headMap(last, true), targets.size());
    }
    int answer = best.orElse(last);
    int doubt = tooFew + 1;
    while (doubt < answer
        && trials.containsKey(doubt)
        && trial(doubt).standing(all) == Standing.MISSED) {
      doubt++;
    }
    if (!budget.cancelled()) {
      trial(Math.max(1, answer - 1));
      trial(Math.min(node.most(), answer + 1));
    }
    Collection<StaffingTrial> shown = trials.subMap(doubt - 1, true, answer + 1, true).values();
    List<Standing> before = shown.stream().map(trial -> trial.standing(all)).toList();
    shown.forEach(trial -> trial.lengthen(Math.min(SHOWN, budget.longest(1.0 / 32))));
    if (!(doubt == answer && trial(answer).standing(all) == Standing.MET)
        && !before.equals(shown.stream().map(trial -> trial.standing(all)).toList())) {
      return conclude(last); // A longer run has decided another count.
    }
    Staffing.Candidate chosen = trial(answer).candidate(all);
    Completion completion =
        chosen.meets() && doubt == answer
            ? Completion.COMPLETE
            : budget.cancelled() ? Completion.INTERRUPTED : Completion.PRECISION_NOT_REACHED;
    return new Staffing(
        node.name(),
        SizedNode.evenIfUnstable(() -> node.with(answer)),
        List.of(),
        chosen,
        shown.stream()
            .map(trial -> beside(chosen, trial.candidate(all)))
            .filter(other -> !other.servers().equals(chosen.servers()))
            .toList(),
        Optional.empty(),
        completion,
        budget.spent(),
        node.capacityNote().stream().toList());
  }

  /** What more servers help, and the answer meets, the counts above it meet too. */
  private Staffing.Candidate beside(Staffing.Candidate chosen, Staffing.Candidate other) {
    boolean above = chosen.meets() && other.servers().get(0) > chosen.servers().get(0);
    return new Staffing.Candidate(
        other.servers(),
        other.results(),
        other.missed(),
        other.undecided().stream().filter(target -> !(above && helped.test(target))).toList(),
        other.instability());
  }
}
