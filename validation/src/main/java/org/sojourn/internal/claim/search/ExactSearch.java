package org.sojourn.internal.claim.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.sojourn.core.internal.expression.Expression.Relation;
import org.sojourn.internal.claim.evaluation.PointEvaluator;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.SearchLocation;

/**
 * Looks for a claim's worst point with exact values: every combination of listed values, corners
 * and Halton points across the ranges, then a compass search down from the tightest.
 *
 * <p>A range that spans two decades is covered evenly in the logarithm.
 */
public final class ExactSearch {
  private static final int MAX_SPREAD = 3_000;
  private static final int MIN_SPREAD = 48;
  private static final int MIN_ROUNDS = 6;
  private static final long SPREAD_WORK = 800_000;
  private static final long DESCENT_WORK = 200_000;
  private static final int DESCENTS = 4;
  private static final long MAX_WASTED = 50_000_000;
  private static final long LEAST_WASTED = 2_000_000;
  private static final double GOLDEN = 0.6180339887498949;

  private record Key(int cell, Map<String, Double> values) {}

  private final PointEvaluator evaluator;
  private final int cells;
  private final int ranges;
  private final Map<Key, PointTrial> trials = new LinkedHashMap<>();

  /** The work spent on points that were given up. */
  private long wasted;

  private int decided;

  public ExactSearch(PointEvaluator evaluator) {
    this.evaluator = evaluator;
    cells = (int) evaluator.claim().cells();
    ranges = evaluator.claim().ranges().size();
  }

  /** Returns every distinct point tried, in order. */
  public List<PointTrial> trials() {
    return new ArrayList<>(trials.values());
  }

  public void run() {
    spread();
    List<PointTrial> starts = new ArrayList<>();
    for (PointTrial trial :
        trials().stream().sorted(Comparator.comparing(PointTrial::score)).toList()) {
      if (starts.size() < DESCENTS
          && canImprove(trial)
          && starts.stream().allMatch(start -> areApart(start.location(), trial.location()))) {
        starts.add(trial);
      }
    }
    for (PointTrial start : starts) {
      if (descend(start).isViolated()) {
        break;
      }
    }
  }

  private PointTrial visit(SearchLocation location) {
    long before = evaluator.work();
    PointTrial trial = evaluator.trial(location);
    wasted +=
        trial.status() == Status.ABANDONED ? Math.max(LEAST_WASTED, evaluator.work() - before) : 0;
    decided += trial.isDecided() || trial.status() == Status.UNSOLVED ? 1 : 0;
    trials.putIfAbsent(new Key(location.cell(), trial.values()), trial);
    return trial;
  }

  /** An equality that is met within its error has no slope to follow. */
  private boolean canImprove(PointTrial trial) {
    return ranges > 0
        && trial.isDecided()
        && !(trial.status() == Status.TIED && trial.comparison().relation() == Relation.EQUAL);
  }

  private static boolean areApart(SearchLocation first, SearchLocation second) {
    return first.cell() != second.cell()
        || IntStream.range(0, first.shares().size())
            .anyMatch(i -> Math.abs(first.shares().get(i) - second.shares().get(i)) > 0.2);
  }

  private void spread() {
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(Math.max(1, ranges));
    int corners = 0;
    for (int round = 0; round == 0 || (ranges > 0 && wantsMore(round)); round++) {
      boolean corner = round % 2 == 1 && corners < 1 << ranges;
      double[] spot = corner ? new double[0] : halton.nextVector();
      for (int cell = 0; cell < cells && wasted < MAX_WASTED; cell++) {
        List<Double> shares = new ArrayList<>();
        for (int i = 0; i < ranges; i++) {
          // Each cell starts at its own corner and shift, so that together they cover more.
          shares.add(
              corner
                  ? (double) (((corners + cell) >> i) & 1)
                  : (spot[i] + 0.5 + GOLDEN * cell * (i + 1)) % 1);
        }
        visit(SearchLocation.of(cell, shares));
      }
      corners += corner ? 1 : 0;
    }
  }

  private boolean wantsMore(int rounds) {
    long points = (long) rounds * cells;
    if (wasted >= MAX_WASTED) {
      return false;
    }
    if (rounds < MIN_ROUNDS) {
      return true;
    }
    // A narrow 'where' leaves few points, and gets more tries.
    return decided < MIN_SPREAD
        ? points < 4 * MAX_SPREAD && evaluator.work() < 50 * SPREAD_WORK
        : points < MAX_SPREAD && evaluator.work() < SPREAD_WORK;
  }

  private PointTrial descend(PointTrial start) {
    PointTrial best = start;
    long before = evaluator.work();
    int tries = 0;
    double step = 0.125;
    while (step > 1e-5
        && wasted < MAX_WASTED
        && (tries < 10 || evaluator.work() - before < DESCENT_WORK)) {
      boolean moved = false;
      for (int move = 0; move < 2 * ranges; move++) {
        SearchLocation from = best.location();
        double share = from.shares().get(move / 2) + (move % 2 == 0 ? step : -step);
        SearchLocation next = from.withShare(move / 2, share);
        if (!next.equals(from)) {
          PointTrial trial = visit(next);
          tries++;
          if (trial.score() < best.score()) {
            best = trial;
            moved = true;
            move |= 1; // The opposite move would only lead back.
          }
        }
      }
      step = moved ? step : step / 3;
    }
    return best;
  }

  /** Returns a point that fails about as plainly as the given one, with rounder values. */
  public PointTrial simplified(PointTrial worst) {
    double plainly = Math.max(-0.02, worst.comparison().margin() / 4);
    PointTrial best = worst;
    for (int i = 0; i < ranges; i++) {
      double value =
          best.values().getOrDefault(evaluator.claim().ranges().get(i).symbol().name, 0.0);
      for (double simple : simpler(value)) {
        PointTrial trial =
            best.spans().get(i).contains(simple) && wasted < MAX_WASTED
                ? visit(best.location().withValue(i, simple))
                : null;
        if (trial != null && trial.isViolated() && trial.comparison().margin() <= plainly) {
          best = trial;
          break;
        }
      }
    }
    return best;
  }

  static Set<Double> simpler(double value) {
    Set<Double> candidates = new LinkedHashSet<>(List.of(1.0, 2.0, 0.5, 0.0));
    for (int digits = 1; digits <= 4; digits++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_UP, RoundingMode.DOWN, RoundingMode.UP)) {
        candidates.add(
            BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue());
      }
    }
    return candidates;
  }
}
