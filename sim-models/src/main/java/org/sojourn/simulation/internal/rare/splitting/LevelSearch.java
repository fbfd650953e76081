package org.sojourn.simulation.internal.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Moments;
import org.sojourn.simulation.internal.rare.replication.Refusal;

/** The first pass of the pilot, which sets each level where a fifth of the paths reach it. */
final class LevelSearch {
  /** Below the logarithm of any rate whose inverse is a double. */
  private static final double MIN_LOG_RATE = -712;

  /** The chance of reaching the next level that costs least (Garvels, 2000). */
  private static final double REACH = 0.2;

  private static final int TRIALS = 2_000;
  private static final int MAX_TRIALS = 512_000;
  private static final int MIN_ENTRANCES = 50;
  private static final int MAX_LEVELS = 2_000;
  private static final int SAMPLES = 4_096;
  private static final int BATCHES = 32;

  /**
   * A level lies this share of the way back from a value that paths took, so that it is on no
   * lattice of theirs and rounding never decides whether it was crossed.
   */
  private static final double OFF_LATTICE = 1e-3 / Math.PI;

  /**
   * What a stage's trials showed.
   *
   * @param logRate the logarithm of its trials per customer of the ordinary path
   * @param cost the customers of a trial
   * @param size the customers or excursions behind each value of the moments
   * @param numbers how many it saves for each trial
   */
  record Finding(
      double nextLevel,
      double logRate,
      double cost,
      double size,
      Moments entrances,
      Moments emptyings,
      double numbers) {
    /** Returns the logarithm of the emptyings per customer that this stage adds. */
    double logEmptyings() {
      return logRate + Math.log(emptyings.mean());
    }
  }

  private final DrainInputs inputs;
  private final DrainPath path;
  private final Effort effort;
  private final List<Finding> findings = new ArrayList<>();
  private final Moments busy = new Moments();
  private double median;

  LevelSearch(DrainInputs inputs, DrainPath path, Effort effort) {
    this.inputs = inputs;
    this.path = path;
    this.effort = effort;
  }

  /** Finds the stages, from a path that has been warmed up. */
  List<Finding> run(double warmUp) throws Refusal {
    Finding last = ordinaryStage(Math.max(8 * SAMPLES, 4 * warmUp));
    findings.add(last);
    while (last.nextLevel() != DrainPath.NO_LEVEL) {
      double logRate = last.logRate() + Math.log(last.entrances().mean());
      if (path.entrances().size() == 0 || findings.size() == MAX_LEVELS) {
        throw stalled();
      }
      if (logRate < MIN_LOG_RATE) {
        throw new Refusal("the system empties too rarely for a double, if it ever does");
      }
      last = stage(last.nextLevel(), logRate);
      findings.add(last);
    }
    return findings;
  }

  private static Refusal stalled() {
    return new Refusal(
        "splitting found no way to an empty system: it never empties, or only by single draws"
            + " that are too rare");
  }

  private Finding ordinaryStage(double customers) {
    double meanGap = inputs.gaps.mean();
    double[] found = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      path.advance((long) (customers / SAMPLES));
      path.advance(1);
      found[i] = Math.max(path.lowest(), inputs.thinning.ordinaryCut());
    }
    Arrays.sort(found);
    int rank = Math.max(0, rank(found));
    double top = found[SAMPLES - 1];
    double level = level(found[rank], top > found[rank] + path.tolerance() ? top : top + meanGap);
    median = level(found[SAMPLES / 2], found[SAMPLES / 2] - meanGap);
    double batch = Math.ceil(customers / BATCHES);
    Moments entrances = new Moments();
    Moments emptyings = new Moments();
    path.beginStage(level, true);
    for (int i = 0; i < BATCHES; i++) {
      int before = path.entrances().size();
      busy.add(path.advance((long) batch) / batch);
      entrances.add((path.entrances().size() - before) / batch);
      emptyings.add(path.emptyings() / batch);
    }
    return new Finding(
        level,
        -Math.log(inputs.ordinarySlowing()),
        1,
        batch,
        entrances,
        emptyings,
        path.entrances().length() / (batch * BATCHES));
  }

  private Finding stage(double level, double logRate) throws Refusal {
    path.beginStage(DrainPath.NO_LEVEL, false);
    double exactAbove = path.thinBelow(level / 2);
    for (int trials = TRIALS; trials <= MAX_TRIALS; trials *= 4) {
      double[] depths = new double[trials];
      for (int k = 0; k < trials; k++) {
        path.excursion((k + 0.5) / trials, level);
        depths[k] = path.lowest();
      }
      Arrays.sort(depths);
      if (exactAbove > 0 && depths[(int) (REACH * trials)] <= exactAbove) {
        return measure(level, exactAbove, logRate, trials);
      }
      int rank = rank(depths);
      boolean clear = rank >= 0 && OFF_LATTICE * (level - depths[rank]) > 4 * path.tolerance();
      if (rank >= MIN_ENTRANCES && (clear || depths[rank] == 0)) {
        return measure(level, level(depths[rank], level), logRate, trials);
      }
    }
    throw stalled();
  }

  /** Returns the rank of the next level's value. One that most paths share would be no step. */
  private int rank(double[] sorted) {
    int rank = (int) (REACH * sorted.length);
    double least = sorted[sorted.length / 2] - Math.max(path.tolerance(), 1e-12 * sorted[rank]);
    while (rank >= 0 && sorted[rank] > 0 && sorted[rank] >= least) {
      rank--;
    }
    return rank;
  }

  private static double level(double value, double towards) {
    return value > 0 ? value + OFF_LATTICE * (towards - value) : DrainPath.NO_LEVEL;
  }

  private Finding measure(double level, double nextLevel, double logRate, int trials) {
    Moments entrances = new Moments();
    Moments emptyings = new Moments();
    long start = effort.customers();
    path.repeatStage(nextLevel, true);
    path.thinBelow(nextLevel);
    for (int k = 0; k < trials; k++) {
      int before = path.entrances().size();
      path.excursion((k + 0.5) / trials, level);
      entrances.add(path.entrances().size() - before);
      emptyings.add(path.emptyings());
    }
    double cost = (double) (effort.customers() - start) / trials;
    double numbers = (double) path.entrances().length() / trials;
    return new Finding(nextLevel, logRate, cost, 1, entrances, emptyings, numbers);
  }

  /** Returns a level just below the median time to drain that arrivals find. */
  double median() {
    return median;
  }

  /** Returns the busy time per customer in the ordinary stage's batches. */
  Moments busy() {
    return busy;
  }
}
