package org.sojourn.internal.calibrate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.WaitTotals;
import umontreal.ssj.probdist.ChiSquareDist;

/** Where a log's services do not follow one law at all times. */
final class ServiceFindings {
  /** The mean of fewer services is too far from normal. */
  private static final int ENOUGH = 30;

  private ServiceFindings() {}

  /** An analysis of variance of each service about the mean of its class. */
  static Optional<String> of(RateEstimate rates) {
    LoggedArrivals log = rates.log;
    if (!(log instanceof LoggedCustomers customers) || !rates.repeats || !(log.meanService() > 0)) {
      return Optional.empty();
    }
    int classes = Math.max(1, log.context().classes().size());
    List<WaitTotals> ofClass = WaitTotals.of(customers, classes, log::classOf, 0);
    double[] excess = new double[rates.size()];
    double[] squares = new double[rates.size()];
    int[] served = new int[rates.size()];
    for (int i = 0; i < customers.count(); i++) {
      if (customers.isServed(i)) {
        double deviation = customers.services[i] - ofClass.get(log.classOf(i)).meanService();
        int k = rates.stretch(customers.arrivals[i]);
        excess[k] += deviation;
        squares[k] += deviation * deviation;
        served[k]++;
      }
    }
    int[] tested = IntStream.range(0, served.length).filter(k -> served[k] >= ENOUGH).toArray();
    double variance = Arrays.stream(squares).sum() / Arrays.stream(served).sum();
    // One very long service would decide a stretch, unless it also counted in its variance.
    double statistic =
        Arrays.stream(tested)
            .mapToDouble(k -> excess[k] * excess[k] / Math.max(squares[k], variance * served[k]))
            .sum();
    DoubleSummaryStatistics means =
        Arrays.stream(tested)
            .mapToDouble(k -> 1 + excess[k] / served[k] / log.meanService())
            .summaryStatistics();
    return tested.length > 1
            && means.getMax() - means.getMin() > Discrepancy.TOLERATED_MEAN
            && ChiSquareDist.barF(tested.length - 1, 12, statistic) < ArrivalFindings.LEVEL
        ? Optional.of(
            "The mean service changes with the time, from %s%% to %s%% of the usual, but the model has one law for all times."
                .formatted(Math.round(100 * means.getMin()), Math.round(100 * means.getMax())))
        : Optional.empty();
  }
}
