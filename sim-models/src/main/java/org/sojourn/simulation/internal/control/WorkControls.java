package org.sojourn.simulation.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.WorkObserver;
import org.sojourn.simulation.internal.measure.BatchSums;

/**
 * Controls for a single queue with unlimited room. Each service and gap is weighted by 1, by the
 * work x before it, and by (k − x)⁺ for each knot k; its square is a control too.
 *
 * <p>A long gap counts most when it finds little work, for then it idles the server. So its square
 * is weighted by (k − x)⁺ too, unless its tail is longer than an exponential's: such a control
 * would rest on a few draws.
 *
 * <p>A batch does not end in the state that it began in. What that leaves unexplained is the change
 * in the integrals of those weights, which has mean zero in the steady state and so is a control.
 */
final class WorkControls implements Controls, WorkObserver {
  /** The first columns. Each of the last two starts a pair, for the service and the gap. */
  static final int SERVICE = 0;

  private static final int GAP = 2;
  private static final int GAP_SQUARE_AT_KNOT = 4;
  private static final int BY_WORK = 5;
  private static final int BY_KNOTS = 7;

  /** The variance of the square of an exponential in standard units is 8. */
  private static final double LIGHT_SQUARE = 8.001;

  private final Law service;
  private final Law gap;
  private final double unit;
  private final double squareScale;
  private final double[] knots;
  private final int endColumns;
  private final double[] sums;
  private double[] lastEnd;
  private long count;
  private double work;
  private double spread;

  WorkControls(Network network, ControlDesign design) {
    service = network.service(0);
    gap = network.gaps(0).orElseThrow();
    unit = design.unit();
    squareScale =
        Input.varianceOfSquare(gap) <= LIGHT_SQUARE
            ? Math.pow(Input.perDeviation(gap), 2) / unit
            : 0;
    knots = design.knots().stream().mapToDouble(Double::doubleValue).toArray();
    endColumns = design.batches() ? 3 + knots.length : 0;
    sums = new double[BY_KNOTS + 2 * knots.length + endColumns];
    lastEnd = new double[endColumns];
  }

  List<Input> inputs() {
    return List.of(
        new Input("services", 1, SERVICE, Optional.of(service)),
        new Input("gaps", 1, GAP, Optional.of(gap)));
  }

  @Override
  public void attach(CollectorSet collectors) {
    collectors.observeWork(this);
  }

  @Override
  public int size() {
    return sums.length;
  }

  @Override
  public double state() {
    return work;
  }

  @Override
  public void accept(
      double[] before, double[] services, double[] after, double[] gaps, int length) {
    count += length;
    addUnweighted(before, services, after, gaps, length);
    for (int k = 0; k < knots.length; k += 2) {
      addAtKnots(k, before, services, after, gaps, length);
    }
  }

  private void addUnweighted(
      double[] before, double[] services, double[] after, double[] gaps, int length) {
    double meanService = service.mean();
    double meanGap = gap.mean();
    double s1 = 0;
    double s2 = 0;
    double sx = 0;
    double a1 = 0;
    double a2 = 0;
    double ax = 0;
    for (int i = 0; i < length; i++) {
      double s = services[i] - meanService;
      double a = gaps[i] - meanGap;
      s1 += s;
      s2 += s * s;
      sx += s * before[i];
      a1 += a;
      a2 += a * a;
      ax += a * after[i];
    }
    sums[SERVICE] += s1;
    sums[SERVICE + 1] += s2;
    sums[GAP] += a1;
    sums[GAP + 1] += a2;
    sums[BY_WORK] += sx;
    sums[BY_WORK + 1] += ax;
  }

  /** Knots come in pairs, which share a pass. u + |u| is 2u⁺ without a branch. */
  private void addAtKnots(
      int first, double[] before, double[] services, double[] after, double[] gaps, int length) {
    double meanService = service.mean();
    double meanGap = gap.mean();
    double low = knots[first];
    double high = knots[first + 1];
    double serviceLow = 0;
    double gapLow = 0;
    double serviceHigh = 0;
    double gapHigh = 0;
    double square = 0;
    double variance = gap.variance();
    for (int i = 0; i < length; i++) {
      double s = services[i] - meanService;
      double a = gaps[i] - meanGap;
      serviceLow += s * (low - before[i] + Math.abs(low - before[i]));
      serviceHigh += s * (high - before[i] + Math.abs(high - before[i]));
      gapLow += a * (low - after[i] + Math.abs(low - after[i]));
      square += (a * a - variance) * (low - after[i] + Math.abs(low - after[i]));
      gapHigh += a * (high - after[i] + Math.abs(high - after[i]));
    }
    int column = BY_KNOTS + 2 * first;
    sums[column] += serviceLow;
    sums[column + 1] += gapLow;
    sums[column + 2] += serviceHigh;
    sums[column + 3] += gapHigh;
    sums[GAP_SQUARE_AT_KNOT] += first == 0 ? square : 0;
  }

  @Override
  public void endSegment(double endWork, double endSpread) {
    work = endWork;
    spread = endSpread;
  }

  @Override
  public void read(BatchSums batchSums, int index) {
    standardize(SERVICE, service, BY_WORK);
    standardize(GAP, gap, BY_WORK + 1);
    sums[GAP_SQUARE_AT_KNOT] *= squareScale;
    double[] end = new double[endColumns];
    for (int k = 0; k < endColumns; k++) {
      end[k] =
          k == 0
              ? work / unit
              : (k == 1
                      ? work * work
                      : k == 2 ? spread : Math.pow(Math.max(0, knots[k - 3] - work), 2))
                  / (unit * unit);
      sums[sums.length - endColumns + k] = end[k] - lastEnd[k];
    }
    lastEnd = end;
    batchSums.add(index, sums);
    Arrays.fill(sums, 0);
    count = 0;
  }

  private void standardize(int column, Law law, int firstWeighted) {
    double perDeviation = Input.perDeviation(law);
    sums[column] *= perDeviation;
    sums[column + 1] =
        (sums[column + 1] - (double) count * law.variance()) * perDeviation * perDeviation;
    for (int k = firstWeighted; k < sums.length - endColumns; k += 2) {
      sums[k] *= perDeviation / unit;
    }
  }
}
