package org.sojourn.simulation.internal.rare.splitting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.random.PathId;

/**
 * The levels of a replication, and the effort at each.
 *
 * @param warmUp the customers discarded at the start
 * @param stages first the ordinary path, and then the excursions below each level in turn
 * @param logScale the logarithm of the unit in which emptyings are given
 */
record Stages(long warmUp, List<Stage> stages, double logScale) {
  /**
   * One stage.
   *
   * @param nextLevel the level whose entrances it saves
   * @param trials its customers if it is the first, and otherwise its excursions
   * @param addsEmptyings false if its own arrivals are certain to add nothing that matters
   */
  record Stage(double nextLevel, double trials, boolean addsEmptyings) {}

  /** Of a replication's averages, the emptyings per customer, in the unit. */
  static final int EMPTYINGS = 0;

  /** The busy time per customer, in mean gaps. */
  static final int BUSY = 1;

  /** The share of busy periods that become ordinary. */
  static final int LASTING = 2;

  /**
   * Runs the stages at a multiple of their effort. The rate of entrances to a level is that to the
   * one before, times the entrances per excursion; the product is unbiased.
   */
  double[] run(DrainPath path, PathId streams, double multiple, DrainInputs inputs) {
    double[] averages = new double[LASTING + 1];
    path.start(streams, warmUp);
    double logRate = -logScale - Math.log(inputs.ordinarySlowing());
    for (int i = 0; i < stages.size() && logRate > Double.NEGATIVE_INFINITY; i++) {
      Stage stage = stages.get(i);
      double trials = Math.ceil(multiple * stage.trials());
      path.beginStage(stage.nextLevel(), stage.addsEmptyings());
      double emptyings = 0;
      if (i == 0) {
        averages[BUSY] = path.advance((long) trials) / trials / inputs.gaps.mean();
        emptyings = path.emptyings();
      } else {
        double level = stages.get(i - 1).nextLevel();
        path.thinBelow(stage.nextLevel());
        double offset = path.offset();
        for (long k = 0; k < (long) trials; k++) {
          path.excursion(((double) k + offset) / trials, level);
          emptyings += path.emptyings();
        }
      }
      averages[EMPTYINGS] += Math.exp(logRate + Math.log(emptyings / trials));
      logRate += Math.log(path.entrances().size() / trials);
    }
    if (inputs.ordinarySlowing() > 1) {
      // A thinned path cannot see idleness. Its gaps have no memory, so each emptying idles for
      // one.
      averages[BUSY] = 1 - Math.exp(logScale) * averages[EMPTYINGS];
    }
    return averages;
  }

  /** Returns these stages with a multiple of their effort, and another unit. */
  Stages scaled(double multiple, double newLogScale) {
    return new Stages(
        warmUp,
        stages.stream()
            .map(it -> new Stage(it.nextLevel(), multiple * it.trials(), it.addsEmptyings()))
            .toList(),
        newLogScale);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(warmUp);
    out.writeInt(stages.size());
    for (Stage stage : stages) {
      out.writeDouble(stage.nextLevel());
      out.writeDouble(stage.trials());
      out.writeBoolean(stage.addsEmptyings());
    }
    out.writeDouble(logScale);
  }

  static Stages read(DataInput in) throws IOException {
    long warmUp = in.readLong();
    List<Stage> stages = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      stages.add(new Stage(in.readDouble(), in.readDouble(), in.readBoolean()));
    }
    return new Stages(warmUp, List.copyOf(stages), in.readDouble());
  }
}
