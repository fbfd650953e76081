package org.sojourn.simulation.internal.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.Mser;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.request.Request;

/**
 * Finds the warm-up and the batch length of a system that rarely empties.
 *
 * <p>One path is cut into 128 slices, and doubled until neighbouring slices are only weakly
 * correlated, in the number present and in the mean of every variable asked about. The warm-up is
 * twice MSER's truncation point, and a batch is eight slices. {@link BatchLengths} then allows for
 * what a pilot cannot have met.
 */
final class WarmUp {
  private static final int SLICES = 128;
  private static final double WEAK_CORRELATION = 0.35;
  private static final int SLICES_PER_BATCH = 8;
  private static final long SHORTEST_SLICE = 32;

  /** The pilot is no longer than the run, nor than the larger of these customers and this share. */
  private static final long AMPLE_PILOT = 100_000_000;

  private static final int BUDGET_SHARE = 10;

  /** Neither a warm-up nor a batch is shorter than this many residual stays or relaxations. */
  private static final int STAYS = 3;

  private final Request request;
  private final List<Design.Setting> settings;
  private final MeasuredEngine measured;

  /** For each metric and then for the number present, each slice's weight and sum. */
  private final double[][] weights;

  private final double[][] sums;
  private final boolean followsPopulation;
  private long slice;

  private WarmUp(Request request, List<Design.Setting> settings, BooleanSupplier cancelled) {
    this.request = request;
    this.settings = new ArrayList<>(settings);
    followsPopulation = !request.runLengths().stream().allMatch(RunLength::outrunsTheSystem);
    List<Metric> tracers = request.metrics().stream().map(WarmUp::tracer).toList();
    measured =
        new MeasuredEngine(
            Pilot.trial(
                request,
                tracers,
                new Design(IntervalMethod.BATCH_MEANS, false, 0, 1, Long.MAX_VALUE, settings)),
            cancelled);
    weights = new double[tracers.size() + 1][SLICES];
    sums = new double[tracers.size() + 1][SLICES];
  }

  static Design design(
      Request request,
      List<Design.Setting> settings,
      boolean seesCycles,
      BooleanSupplier cancelled) {
    return new WarmUp(request, settings, cancelled).search(seesCycles);
  }

  /** Returns a steady metric that forgets as slowly as the given one, and needs no more to run. */
  private static Metric tracer(Metric metric) {
    if (metric.variable() == null || metric.statistic() == Statistic.MEAN) {
      return metric;
    }
    boolean level = StatisticDefinition.variable(metric).isTimeWeighted();
    return RelatedMetrics.of(metric, level ? Statistic.MOMENT : Statistic.MEAN, 1);
  }

  private Design search(boolean seesCycles) {
    double memory = residualStay(request.network());
    for (int i = 0; i < settings.size(); i++) {
      if (settings.get(i).isActive()) {
        memory = Math.max(memory, request.runLengths().get(i).firstMemory());
      }
    }
    long floor = (long) (STAYS * memory);
    long longest =
        Math.min(
            request.mostCustomers(),
            Math.max(AMPLE_PILOT, request.options().maxCustomers() / BUDGET_SHARE));
    slice = Math.max(SHORTEST_SLICE, Math.min(floor / SLICES_PER_BATCH / 4, longest / SLICES));
    if (floor >= request.mostCustomers()) {
      return unsettled(
          "the run is far too short: the warm-up alone takes "
              + Numbers.rounded((double) floor, 2)
              + " customers or more");
    }
    measured.engine().start(new PathId(request.options().seed(), -2, 0));
    observe(0);
    while (true) {
      boolean mixed = isMixed();
      boolean canGrow = 2 * SLICES * slice <= (mixed ? Pilot.searchLength(request) : longest);
      if ((mixed && !anyRareCycles()) || !canGrow) {
        return mixed ? finish(floor, SLICES_PER_BATCH, seesCycles) : unmixed(floor, seesCycles);
      }
      halve();
      observe(SLICES / 2);
    }
  }

  /** Returns the arrivals during a mean residual service, or a whole route if that is longer. */
  private static double residualStay(Network network) {
    double longest = network.meanTotalService();
    for (int j = 0; j < network.size(); j++) {
      double residual = network.service(j).moment(2) / (2 * network.service(j).mean());
      boolean matters = network.flow(j) * network.service(j).mean() >= 0.01 * network.offeredLoad();
      longest = matters && Double.isFinite(residual) ? Math.max(longest, residual) : longest;
    }
    return network.arrivalRate() * longest;
  }

  private void observe(int from) {
    int population = weights.length - 1;
    for (int k = from; k < SLICES; k++) {
      measured.engine().run(RunSegment.of(slice));
      BatchSums batchSums = measured.read();
      for (int i = 0; i < population; i++) {
        weights[i][k] = batchSums.weight(i);
        sums[i][k] = batchSums.first(i);
      }
      weights[population][k] = 1;
      sums[population][k] = followsPopulation ? (double) measured.engine().population() : 0;
    }
  }

  private void halve() {
    for (int i = 0; i < weights.length; i++) {
      boolean snapshot = i == weights.length - 1;
      for (int k = 0; k < SLICES / 2; k++) {
        weights[i][k] = weights[i][2 * k + 1] + (snapshot ? 0 : weights[i][2 * k]);
        sums[i][k] = sums[i][2 * k + 1] + (snapshot ? 0 : sums[i][2 * k]);
      }
    }
    slice *= 2;
  }

  /** Returns each slice's mean, linearised so that a slice without observations counts as usual. */
  private double[] series(int i) {
    double weight = Arrays.stream(weights[i]).average().orElse(0);
    double mean = Arrays.stream(sums[i]).average().orElse(0) / weight;
    double[] series = new double[SLICES];
    Arrays.setAll(
        series, k -> weight > 0 ? mean + (sums[i][k] - mean * weights[i][k]) / weight : 0);
    return series;
  }

  private boolean isMixed() {
    for (int i = 0; i < weights.length; i++) {
      double[] series = series(i);
      // A periodic model's neighbours are correlated for good, so only its start is examined.
      int from = Mser.truncation(series);
      if (request.network().isDeterministic()
          ? from == SLICES / 2
          : Mser.neighbourCorrelation(series, from) > WEAK_CORRELATION) {
        return false;
      }
    }
    return true;
  }

  /** A busy period as long as a batch would be seen only when it happened to be short. */
  private boolean hasRareCycles(int i) {
    return settings.get(i).isActive()
        && StatisticDefinition.isPerCycle(request.metrics().get(i))
        && Arrays.stream(weights[i], SLICES / 2, SLICES).filter(weight -> weight > 0).count()
            < SLICES / 4;
  }

  private boolean anyRareCycles() {
    for (int i = 0; i < settings.size(); i++) {
      if (hasRareCycles(i)) {
        return true;
      }
    }
    return false;
  }

  /** Batches a quarter as long as the whole pilot give estimates, and too few groups for trust. */
  private Design unmixed(long floor, boolean seesCycles) {
    if (Mser.truncation(series(weights.length - 1)) == SLICES / 2) {
      return unsettled(
          "no steady state was found in "
              + Numbers.rounded((double) (SLICES * slice), 2)
              + " customers: the run is far too short for this model");
    }
    return finish(floor, SLICES / 4, seesCycles);
  }

  private Design finish(long floor, int slicesPerBatch, boolean seesCycles) {
    int truncation = 0;
    for (int i = 0; i < weights.length; i++) {
      if (i < settings.size() && hasRareCycles(i)) {
        settings.set(
            i,
            new Design.Setting(
                0,
                "out of reach: too few of these busy periods ended in a pilot of "
                    + Numbers.rounded((double) (SLICES * slice), 2)
                    + " customers; a larger budget looks further"));
      } else {
        truncation = Math.max(truncation, Mser.truncation(series(i)));
      }
    }
    long batch = Math.max(floor, slicesPerBatch * slice);
    long ample = Math.max(batch, 2L * truncation * slice);
    long warmUp =
        Math.max(Math.min(ample, request.mostCustomers() / 2), Math.max(floor, truncation * slice));
    boolean stinted = warmUp < ample || slicesPerBatch != SLICES_PER_BATCH;
    return new Design(
        IntervalMethod.BATCH_MEANS,
        seesCycles,
        warmUp,
        batch,
        stinted ? request.mostCustomers() : Long.MAX_VALUE,
        List.copyOf(settings));
  }

  /** Leaves only the transient metrics, which need no steady state. */
  private Design unsettled(String obstacle) {
    for (int i = 0; i < settings.size(); i++) {
      if (settings.get(i).isActive()
          && !StatisticDefinition.isTransient(request.metrics().get(i))) {
        settings.set(i, new Design.Setting(0, obstacle));
      }
    }
    return settings.stream().anyMatch(Design.Setting::isActive)
        ? Design.withoutWarmUp(IntervalMethod.REPLICATIONS, settings)
        : new Design(
            IntervalMethod.BATCH_MEANS, false, 0, 1, Long.MAX_VALUE, List.copyOf(settings));
  }
}
