package org.sojourn.simulation.internal.adequacy;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.law.Law;

/** A law cut into cells of geometrically growing width, each stood for by its own mean. */
public final class DiscretizedLaw {
  /** The bulk of a law leaves out a tail of this probability: every useful run meets the rest. */
  private static final double BULK_TAIL = 1e-3;

  private static final double FIRST_EDGE = 1.0 / 16;
  private static final double LAST_EDGE = 1e30;
  private static final double FINE_STEP = Math.sqrt(2);

  /** No run meets a tail below this, so only its order of magnitude counts. */
  private static final double REMOTE_TAIL = 1e-20;

  private static final double COARSE_STEP = 4;

  /**
   * The draws between two edges.
   *
   * @param value their mean
   * @param tail the probability of this cell and all above it
   * @param excess the stop-loss function at the value: E[(X − value)⁺]
   */
  record Cell(double value, double probability, double tail, double excess) {}

  private final List<Cell> cells = new ArrayList<>();

  /** Cuts a law into cells. */
  public DiscretizedLaw(Law law) {
    double low = 0;
    double tail = 1;
    double tailMean = law.mean();
    for (double high = FIRST_EDGE * law.mean(); tail > Double.MIN_NORMAL; ) {
      boolean last = !(high < Math.min(LAST_EDGE * law.mean(), Double.MAX_VALUE));
      double nextTail = last ? 0 : law.survivalProbability(high);
      double nextTailMean = nextTail > 0 ? law.stopLoss(high) + high * nextTail : 0;
      if (nextTail < tail) {
        double mean = Math.max(low, (tailMean - nextTailMean) / (tail - nextTail));
        double value = last ? mean : Math.min(high, mean);
        cells.add(new Cell(value, tail - nextTail, tail, law.stopLoss(value)));
      }
      low = high;
      tail = nextTail;
      tailMean = nextTailMean;
      high *= tail > REMOTE_TAIL ? FINE_STEP : COARSE_STEP;
    }
  }

  /** Returns the cells in increasing order. */
  List<Cell> cells() {
    return cells;
  }

  double median() {
    return largestLikely(0.5);
  }

  double bulkMean() {
    return limitedMoment(BULK_TAIL, 1);
  }

  double bulkVariance() {
    return Math.max(0, limitedMoment(BULK_TAIL, 2) - bulkMean() * bulkMean());
  }

  /** Returns the part of the mean that lies beyond the largest of this many draws. */
  double unmetMean(double draws) {
    double largest = largestLikely(1 / Math.max(1, draws));
    double unmet = 0;
    for (Cell cell : cells) {
      unmet += cell.probability() * Math.max(0, cell.value() - largest);
    }
    return unmet;
  }

  /**
   * Returns by about how much a total over so many draws is off because of its few largest: the
   * total of a power of the distance by which a draw passes all but those. Cells that are due less
   * than once are off by their mean, and the others by their standard deviation.
   */
  public double errorOfLargest(double draws, double few, int order) {
    double level = largestLikely(Math.min(0.5, few / draws));
    double unmet = 0;
    double variance = 0;
    for (Cell cell : cells) {
      double due = draws * cell.probability();
      double size = cell.value() > level ? Math.pow(cell.value() - level, order) : 0;
      unmet += due < 1 ? due * size : 0;
      variance += due < 1 ? 0 : due * size * size;
    }
    return Math.sqrt(unmet * unmet + variance);
  }

  private double limitedMoment(double tail, int order) {
    double limit = largestLikely(tail);
    double moment = 0;
    for (Cell cell : cells) {
      moment += cell.probability() * Math.pow(Math.min(cell.value(), limit), order);
    }
    return moment;
  }

  private double largestLikely(double tail) {
    int index = 0;
    while (index + 1 < cells.size() && cells.get(index + 1).tail() >= tail) {
      index++;
    }
    return cells.get(index).value();
  }
}
