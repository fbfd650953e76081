package org.sojourn.simulation.internal.rare.splitting;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.Moments;
import org.sojourn.simulation.internal.rare.replication.Refusal;

/** Finds the levels, shares the effort among them, and tries the result. */
final class SplittingPilot {
  /** The relative variance of a replication, at which their mean is close enough to normal. */
  private static final double VARIANCE = 0.04;

  private static final double MIN_TRIALS = 64;

  /** The design is tried in so many replications, of this share of its effort. */
  private static final int REHEARSALS = 20;

  private static final double REHEARSAL_SHARE = 0.25;

  /** How much more than predicted they may vary by chance. */
  private static final double EXCESS = 2;

  /** A share of the emptyings that an unseen kind of path must have to be planned for. */
  private static final double NOTABLE_SHARE = 1e-3;

  /** A stage whose arrivals can add at most this share is spared the sum. */
  private static final double NEGLIGIBLE_SHARE = 1e-10;

  /** The most numbers that a stage may save: 128 MB. */
  private static final double MAX_NUMBERS = 1 << 24;

  /** The pilot sees so many busy periods become ordinary, and a replication at least this many. */
  private static final int PILOT_LASTING = 400;

  private static final int MIN_LASTING = 32;

  private final DrainInputs inputs;
  private final Forgetting forgetting;
  private final DrainPath path;
  private final Effort effort;
  private final long seed;
  private final long budget;
  private int paths;

  /** For the effort as it stands: the customers after the warm-up, and what they give and save. */
  private double cost;

  private double variance;
  private double numbers;

  SplittingPilot(DrainInputs inputs, Forgetting forgetting, long seed, long budget, Effort effort) {
    this.inputs = inputs;
    this.forgetting = forgetting;
    this.seed = seed;
    this.budget = budget;
    this.effort = effort;
    path = new DrainPath(inputs, effort);
  }

  Splitting design(List<Metric> metrics) throws Refusal {
    double warmUp = forgetting.warmUp();
    if (!(2 * Experiment.MIN_REPLICATIONS * warmUp <= (double) budget)) {
      throw new Refusal(
          "each replication of splitting would need "
              + Numbers.rounded(Math.min(warmUp, 1e300), 2)
              + " customers to forget its start, and the run may take "
              + Numbers.rounded((double) budget, 2)
              + " in all");
    }
    path.start(Effort.pilotPath(seed, paths++), (long) warmUp);
    LevelSearch search = new LevelSearch(inputs, path, effort);
    List<LevelSearch.Finding> findings = search.run(warmUp);
    Stages stages = rehearsed(allocate(findings, search.busy()));
    double[] means = {1, search.busy().mean() / inputs.gaps.mean() / inputs.ordinarySlowing(), 1};
    double starts = 0;
    if (metrics.stream().anyMatch(BusyStatistics::restsOnShape)) {
      long before = effort.customers();
      for (int lasting = 0; lasting < PILOT_LASTING; starts++) {
        lasting += path.risesAbove(search.median()) ? 1 : 0;
      }
      means[Stages.LASTING] = PILOT_LASTING / starts;
      double each = (double) (effort.customers() - before) / starts;
      double ofOne =
          metrics.stream()
              .mapToDouble(it -> BusyStatistics.varianceOfOneStart(it, means))
              .max()
              .orElseThrow();
      starts = Math.ceil(Math.max(MIN_LASTING / means[Stages.LASTING], 8 * ofOne / VARIANCE));
      cost += starts * each;
    }
    Splitting splitting =
        new Splitting(
            inputs, forgetting, stages, search.median(), starts, warmUp + cost, variance, means);
    for (Metric metric : metrics) {
      splitting.requireShape(metric);
    }
    return splitting;
  }

  /** Gives each stage trials in proportion to √(variance/cost), which is Neyman's allocation. */
  private Stages allocate(List<LevelSearch.Finding> findings, Moments busy) throws Refusal {
    double peak =
        findings.stream().mapToDouble(LevelSearch.Finding::logEmptyings).max().orElseThrow();
    double logScale =
        peak
            + Math.log(
                findings.stream().mapToDouble(it -> Math.exp(it.logEmptyings() - peak)).sum());
    if (!(logScale > (inputs.poisson ? -712 : -660))) {
      throw new Refusal("the system empties too rarely for a double, if it ever does");
    }
    double[] variances = new double[findings.size()];
    double deeper = 0;
    double total = 0;
    for (int i = findings.size() - 1; i >= 0; i--) {
      LevelSearch.Finding found = findings.get(i);
      double own = Math.exp(found.logEmptyings() - logScale);
      double spread =
          deeper * Math.sqrt(found.entrances().relativeVariance())
              + own * Math.sqrt(found.emptyings().relativeVariance());
      variances[i] =
          i == 0
              ? found.size() * (spread * spread + busy.relativeVariance())
              : spread * spread
                  + unseenVariance(findings.get(i - 1).nextLevel(), found.logRate() - logScale);
      deeper += own;
      total += Math.sqrt(variances[i] * found.cost());
    }
    double least = Math.max(2 * Experiment.MIN_LENGTH, forgetting.warmUp());
    double length = Math.max(least, total * total / VARIANCE);
    List<Stages.Stage> stages = new ArrayList<>();
    for (int i = 0; i < findings.size(); i++) {
      LevelSearch.Finding found = findings.get(i);
      double share = total > 0 ? Math.sqrt(variances[i] * found.cost()) / total : 1;
      double trials = Math.max(MIN_TRIALS, share * length / found.cost());
      stages.add(new Stages.Stage(found.nextLevel(), trials, addsEmptyings(found, logScale)));
      cost += trials * found.cost();
      variance += variances[i] / trials;
      numbers = Math.max(numbers, trials * found.numbers());
    }
    return new Stages((long) forgetting.warmUp(), stages, logScale);
  }

  private boolean addsEmptyings(LevelSearch.Finding found, double logScale) {
    double most = found.cost() * inputs.hazard.atLeast(found.nextLevel());
    return Math.log(most) + found.logRate() - logScale > Math.log(NEGLIGIBLE_SHARE);
  }

  /**
   * Returns the variance due to a way of emptying that the pilot may never have met. Every
   * excursion has an arrival, who may need less than the level and be followed by a fresh gap that
   * outlasts it. Where old gaps soon end, that can matter however rare so short a service is.
   */
  private double unseenVariance(double level, double logRate) throws Refusal {
    double shortService = inputs.network.service(inputs.entry()).cumulativeProbability(level);
    double share =
        Math.exp(logRate + Math.log(shortService) + Math.log(inputs.hazard.atLeast(level)));
    if (!inputs.conditional || share <= NOTABLE_SHARE) {
      return 0;
    }
    if (share * share / shortService > (double) budget) {
      throw new Refusal(
          "with gaps so regular, the system empties through services that are too rarely short"
              + " enough for splitting to meet them");
    }
    return share * share / shortService;
  }

  /** States of one level differ, which the stages' own variances leave out. Only a trial tells. */
  private Stages rehearsed(Stages planned) throws Refusal {
    Stages stages = planned;
    while (true) {
      Refusal.unlessAffordable(forgetting.warmUp() + cost, budget);
      if (numbers > MAX_NUMBERS) {
        throw new Refusal("splitting would have to hold too many states of the servers");
      }
      Moments seen = new Moments();
      for (int i = 0; i < REHEARSALS; i++) {
        PathId streams = Effort.pilotPath(seed, paths++);
        seen.add(stages.run(path, streams, REHEARSAL_SHARE, inputs)[Stages.EMPTYINGS]);
      }
      double measured = seen.mean() > 0 ? REHEARSAL_SHARE * seen.relativeVariance() : 1;
      if (measured <= EXCESS * VARIANCE) {
        variance = measured > EXCESS * variance ? measured : variance;
        return stages.scaled(1, stages.logScale() + Math.log(seen.mean()));
      }
      double multiple = Math.min(4, measured / VARIANCE);
      stages = stages.scaled(multiple, stages.logScale());
      cost *= multiple;
      numbers *= multiple;
      variance /= multiple;
    }
  }
}
