package org.sojourn.internal.size;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.internal.size.trial.ReplicatedRun;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.internal.size.trial.StaffingTrial;
import org.sojourn.internal.size.trial.Standing;

/**
 * Finds a schedule that is nearly right, by estimates alone and on common random numbers. It starts
 * from the offered load with a square-root margin (Jennings, Mandelbaum, Massey and Whitt, 1996),
 * and corrects all stretches at once from runs of the whole day (Feldman, Mandelbaum, Massey and
 * Whitt, 2008).
 */
final class ScheduleDraft {
  private static final long COARSE = 1 << 17;
  private static final long FINE = 1 << 21;
  private static final int COARSE_ROUNDS = 24;
  private static final int FINE_ROUNDS = 6;

  private final StretchTargets targets;
  private final SimulationBudget budget;
  private final int ceiling;
  private final int[] counts;
  private final Map<List<Integer>, StaffingTrial> tried = new HashMap<>();
  private long length;

  private ScheduleDraft(StretchTargets targets, SimulationBudget budget) {
    this.targets = targets;
    this.budget = budget;
    ceiling = targets.ceiling();
    counts = new int[targets.size()];
    for (int k = 0; k < counts.length; k++) {
      double load = targets.demand().arrivals(k) > 0 ? targets.demand().load(k) : 0;
      counts[k] = clamped(k, Math.ceil(load + Math.sqrt(load) / 2));
    }
  }

  static List<Integer> of(StretchTargets targets, SimulationBudget budget) {
    ScheduleDraft draft = new ScheduleDraft(targets, budget);
    long fewest = ReplicatedRun.fewestCustomers(targets.demand().node().network());
    draft.length = Math.max(fewest / 24, Math.min(COARSE, budget.longest(1.0 / 1024)));
    draft.bracket();
    budget.reached(0.1);
    draft.length = Math.max(fewest / 4, Math.min(FINE, budget.longest(1.0 / 128)));
    draft.tried.values().removeIf(trial -> !trial.isExact());
    for (int round = 0; round < FINE_ROUNDS && !budget.cancelled(); round++) {
      List<Integer> before = list(draft.counts);
      draft.raise();
      draft.lower(0);
      draft.lower(1);
      if (before.equals(list(draft.counts))) {
        break;
      }
    }
    return list(draft.counts);
  }

  private static List<Integer> list(int[] counts) {
    return Arrays.stream(counts).boxed().toList();
  }

  private int clamped(int k, double count) {
    return (int) Math.max(targets.floor(k), Math.min(ceiling, count));
  }

  private StaffingTrial glance(int[] schedule) {
    StaffingTrial.Terms terms = StaffingTrial.Terms.glance(budget.seed(1), Math.max(1, length));
    return tried.computeIfAbsent(
        list(schedule), key -> targets.trial(key, terms, budget).lengthen(length));
  }

  private boolean misses(StaffingTrial trial, int k) {
    return trial.leaning(targets.in(k)) == Standing.MISSED;
  }

  /** Brackets and bisects the count of every stretch in the same runs. */
  private void bracket() {
    int[] tooFew = new int[counts.length];
    int[] enough = new int[counts.length];
    double[] steps = new double[counts.length];
    Arrays.fill(tooFew, -1);
    Arrays.fill(enough, Integer.MAX_VALUE);
    Arrays.setAll(steps, k -> Math.ceil(Math.sqrt(counts[k]) / 4));
    boolean moved = true;
    for (int round = 0; round < COARSE_ROUNDS && moved && !budget.cancelled(); round++) {
      StaffingTrial trial = glance(counts);
      moved = false;
      for (int k = 0; k < counts.length; k++) {
        int count = counts[k];
        if (targets.demand().arrivals(k) == 0) {
          continue;
        }
        if (misses(trial, k)) {
          tooFew[k] = count;
          if (enough[k] <= count) {
            // A neighbour has lost servers since this count was enough.
            enough[k] = Integer.MAX_VALUE;
            steps[k] = 1;
          }
        } else {
          enough[k] = count;
        }
        boolean bracketed = tooFew[k] >= 0 && enough[k] < Integer.MAX_VALUE;
        double away = tooFew[k] < 0 ? count - steps[k] : count + steps[k];
        counts[k] = clamped(k, bracketed ? Math.ceil(tooFew[k] / 2.0 + enough[k] / 2.0) : away);
        steps[k] *= bracketed || round == 0 ? 1 : 2;
        moved |= counts[k] != count;
      }
    }
  }

  /** Adds a server to each stretch that misses, until none does. */
  private void raise() {
    boolean moved = true;
    for (int round = 0; round < FINE_ROUNDS && moved; round++) {
      StaffingTrial trial = glance(counts);
      moved = false;
      for (int k = 0; k < counts.length; k++) {
        if (targets.demand().arrivals(k) > 0 && misses(trial, k) && counts[k] < ceiling) {
          counts[k]++;
          moved = true;
        }
      }
    }
  }

  /** Tries every other stretch with a server fewer, and keeps that where nothing near it misses. */
  private void lower(int parity) {
    int[] fewer = counts.clone();
    for (int k = parity; k < fewer.length; k += 2) {
      fewer[k] = clamped(k, fewer[k] - 1);
    }
    StaffingTrial trial = glance(fewer);
    for (int k = parity; k < fewer.length; k += 2) {
      if (IntStream.rangeClosed(k - 1, k + 1)
          .allMatch(near -> trial.leaning(targets.in(near)) == Standing.MET)) {
        counts[k] = fewer[k];
      }
    }
  }
}
