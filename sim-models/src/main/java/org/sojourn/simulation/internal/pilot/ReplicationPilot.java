package org.sojourn.simulation.internal.pilot;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.time.PeriodPilot;
import org.sojourn.simulation.internal.time.ReplicationLength;
import org.sojourn.simulation.internal.time.Replicator;

/**
 * Designs the run of a model that has a horizon or repeats: its lengths, and its metrics' centres.
 */
final class ReplicationPilot {
  private static final long CENTRE_CHUNK = -8;
  private static final long CENTRE_STEPS = 1 << 15;
  private static final int CENTRE_ROUNDS = 3;

  private ReplicationPilot() {}

  static Strategy choose(Request request, BooleanSupplier cancelled) {
    Network network = request.network();
    Optional<PeriodPilot.Lengths> found =
        PeriodPilot.lengths(
            network, request.options().seed(), request.options().maxCustomers(), cancelled);
    PeriodPilot.Lengths lengths = found.orElse(new PeriodPilot.Lengths(0, 1));
    List<Metric> metrics = request.metrics();
    double[] centres =
        found.isPresent() ? centres(request, lengths, cancelled) : new double[metrics.size()];
    List<Design.Setting> settings =
        IntStream.range(0, metrics.size())
            .mapToObj(
                i ->
                    new Design.Setting(
                        centres[i], obstacle(network, metrics.get(i), found.isPresent())))
            .toList();
    Design design =
        new Design(
            IntervalMethod.REPLICATIONS,
            false,
            lengths.warmUp(),
            lengths.observed(),
            Long.MAX_VALUE,
            settings);
    Estimator asked = request.options().estimator();
    String remark =
        asked == Estimator.AUTO || asked == Estimator.PLAIN
            ? ""
            : "estimated plainly, since no other estimator serves a model over time";
    return new Strategy(
        Strategy.plain(design).stages(), Collections.nCopies(metrics.size(), remark));
  }

  private static String obstacle(Network network, Metric metric, boolean settles) {
    if (!settles) {
      return "out of reach: the model does not settle into a periodic steady state within the budget; it may be unstable, or forget its start very slowly; give it "
          + Caller.choose("--horizon", "a horizon");
    }
    return ReplicationLength.hasNobody(network, metric) ? "nobody arrives then" : "";
  }

  /**
   * Each round measures the same replications about the last round's centres, and so more finely.
   */
  private static double[] centres(
      Request request, PeriodPilot.Lengths lengths, BooleanSupplier cancelled) {
    Network network = request.network();
    List<Metric> metrics = request.metrics();
    double[] centres = new double[metrics.size()];
    int[] wanted =
        IntStream.range(0, centres.length)
            .filter(i -> Measure.centring(metrics.get(i)).isPresent())
            .toArray();
    for (int i : wanted) {
      boolean ofTime = !StatisticDefinition.variable(metrics.get(i)).isCount();
      centres[i] =
          ofTime ? Math.max(network.meanTotalService(), 0x1p-20 * network.timeline().span()) : 0;
    }
    for (int round = 0; round < CENTRE_ROUNDS && wanted.length > 0; round++) {
      List<Measure> measures =
          Arrays.stream(wanted)
              .mapToObj(
                  i -> new Measure(Measure.centring(metrics.get(i)).orElseThrow(), centres[i]))
              .toList();
      Replicator replicator = new Replicator(network, measures, cancelled);
      for (long path = 0, steps = 0; steps < CENTRE_STEPS; path++) {
        PathId id = new PathId(request.options().seed(), CENTRE_CHUNK, path);
        steps += replicator.add(id, lengths.warmUp(), lengths.observed()).steps();
      }
      BatchSums sums = replicator.read();
      for (int k = 0; k < wanted.length; k++) {
        MetricAccumulator accumulator = measures.get(k).accumulator();
        accumulator.add(sums, k);
        double centre = accumulator.inference().value();
        centres[wanted[k]] = centre > 0 && Double.isFinite(centre) ? centre : centres[wanted[k]];
      }
    }
    return centres;
  }
}
