package org.sojourn.simulation.internal.rare.tilting;

import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Inference;

/**
 * A quantile read from a tail that is estimated on a grid. Its limits are where the limits of the
 * tail cross the level (Woodruff, 1952).
 *
 * @param level the tail sought, in the unit of the others
 * @param tail the inference on the tail near the quantile, over its own value
 * @param smoothFall the most that the tail's logarithm falls between two times and is still
 *     interpolated. A greater fall is a jump, and limits are rounded outwards to the grid.
 * @param allowance the tail's relative error that is not random
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record TailQuantile(
    TimeGrid grid,
    double[] tails,
    double level,
    Inference tail,
    double smoothFall,
    double allowance)
    implements Inference {
  @Override
  public double value() {
    return Math.max(grid.first(), Math.min(grid.at(grid.points() - 1), crossing(level, 1)));
  }

  /** Returns where the tail falls to a level, on one side of any jump; beyond the grid, unknown. */
  private double crossing(double sought, double side) {
    int above = grid.countAbove(tails, sought);
    if (above == 0 || above == grid.points()) {
      return above == 0
          ? (side > 0 ? grid.first() : 0)
          : side > 0 ? Double.POSITIVE_INFINITY : grid.at(above - 1);
    }
    double fall = Math.log(tails[above - 1] / tails[above]);
    if (fall > smoothFall) {
      return grid.at(side > 0 ? above : above - 1);
    }
    double share = Math.log(tails[above - 1] / sought) / fall;
    return grid.at(above - 1) + share * grid.step();
  }

  @Override
  public double limit(double t) {
    return crossing(level / Math.max(0, tail.limit(t) + Math.signum(t) * allowance), t);
  }

  @Override
  public double standardError() {
    return (limit(1) - limit(-1)) / 2;
  }

  @Override
  public GroupDiagnostics diagnostics() {
    return tail.diagnostics();
  }

  @Override
  public double degreesOfFreedom() {
    return tail.degreesOfFreedom();
  }

  @Override
  public Inference afterSelection() {
    return new TailQuantile(grid, tails, level, tail.afterSelection(), smoothFall, allowance);
  }
}
