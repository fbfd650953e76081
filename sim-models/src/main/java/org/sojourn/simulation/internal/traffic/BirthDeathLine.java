package org.sojourn.simulation.internal.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A line behind busy servers, as a birth–death process whose steps are scaled to the variability of
 * its laws. Balking and a closed population thin its births directly. So does patience, if only
 * those are counted who will be served (Baccelli and Hebuterne, 1981).
 *
 * @param mean its mean length
 * @param relaxation the services in which it forgets its state; infinite if it grows without bound
 */
record BirthDeathLine(double mean, double relaxation) {
  /** Beyond this length, states are lumped in cells of this share of it. */
  private static final double CELLS = 256;

  private static final double LONGEST = 1e15;

  /** States whose weight is below the greatest by this logarithm are left out. */
  private static final double NEGLIGIBLE = 50;

  private record Cell(double length, double width, double logDensity) {}

  /**
   * Solves a line. With the variability v = c_a² + c_s², its weights are those of the Markov chain
   * raised to the power 2/v, as in a diffusion. The relaxation is the asymptotic variance of its
   * mean (Whitt, 1992) over twice its variance, which for M/M/1 is (1 + ρ)/(1 − ρ)². An overloaded
   * line also takes time to fill.
   *
   * @param load the work that joins a line of each length, over the work that can be served
   * @param settled the length from which that load no longer rises
   */
  static BirthDeathLine of(
      DoubleUnaryOperator load, double settled, double room, double variability) {
    List<Cell> cells = new ArrayList<>();
    double log = 0;
    double peak = 0;
    for (double length = 0; length <= room; ) {
      double width = Math.max(1, Math.min(Math.floor(length / CELLS), room - length));
      double ratio = load.applyAsDouble(length + (width - 1) / 2);
      cells.add(new Cell(length, width, log));
      peak = Math.max(peak, log);
      if (ratio == 0 || (log < peak - NEGLIGIBLE && length >= settled)) {
        break;
      }
      if (length > LONGEST) {
        return new BirthDeathLine(LONGEST, Double.POSITIVE_INFINITY);
      }
      log += width * 2 / variability * Math.log(ratio);
      length += width;
    }
    BirthDeathLine line = summarize(cells, peak, variability);
    double excess = load.applyAsDouble(0) - 1;
    double filling =
        excess > 0 ? Math.min(line.mean / excess, line.mean * line.mean / variability) : 0;
    return new BirthDeathLine(line.mean, Math.max(line.relaxation, filling));
  }

  /** Each flux is summed from its nearer end, so that no tail is lost to cancellation. */
  private static BirthDeathLine summarize(List<Cell> cells, double peak, double variability) {
    int size = cells.size();
    double[] weights =
        cells.stream().mapToDouble(it -> it.width * Math.exp(it.logDensity - peak)).toArray();
    double total = Arrays.stream(weights).sum();
    double mean =
        IntStream.range(0, size).mapToDouble(i -> weights[i] * cells.get(i).length).sum() / total;
    double variance = 0;
    double asymptotic = 0;
    for (int side = -1; side <= 1; side += 2) {
      double flux = 0;
      for (int i = side < 0 ? 0 : size - 1; i >= 0 && i < size; i -= side) {
        double deviation = cells.get(i).length - mean;
        if (side * deviation <= 0) {
          break;
        }
        flux += weights[i] * deviation;
        variance += weights[i] * deviation * deviation;
        int above = Math.min(size - 1, side < 0 ? i + 1 : i);
        boolean counted = side < 0 && cells.get(above).length > mean;
        if (!counted && flux != 0) {
          asymptotic +=
              cells.get(above).width * flux * flux / Math.exp(cells.get(above).logDensity - peak);
        }
      }
    }
    return new BirthDeathLine(mean, variance > 0 ? 2 / variability * asymptotic / variance : 0);
  }
}
