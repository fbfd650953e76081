package org.sojourn.internal.size;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.varying.mtginf.OfferedLoadCurve;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.time.Replicator;

/**
 * Who comes to the sized node in each stretch. Arrivals from outside follow from the inputs. Those
 * from other nodes, where they may have queued for long, are counted in a pilot with ample servers.
 */
public final class Demand {
  /** Fewer visits than this from other nodes, in one stretch, count as none. */
  private static final double FEWEST_VISITS = 0.01;

  /** Nor do fewer in the whole pilot, since a longer run might well see none. */
  private static final double FEWEST_SEEN = 5;

  private static final double PILOT_CUSTOMERS = 1 << 19;
  private static final int FEWEST_SPANS = 4;
  private static final int MOST_SPANS = 10_000;
  private static final long PILOT_CHUNK = -8;

  private final SizedNode node;
  private final Network network;
  private final List<Metric.Window> stretches;
  private final Supplier<double[]> loads;

  /** The visits in each stretch, by the metric whose weight they are. */
  private final Map<Metric, double[]> visits = new HashMap<>();

  /** Cuts the horizon or period into stretches of a length. */
  public Demand(SizedNode node, double length) {
    this.node = node;
    network = node.network();
    if (network.timeline().isStationary() && node.node().schedule().isPresent()) {
      throw new InputException(
          "only the schedule of '"
              + node.name()
              + "' varies with time, and that is being chosen; ask for one count, or give the model "
              + Caller.choose("--horizon", "a horizon"));
    }
    stretches = Stretches.of(network.timeline(), length);
    OfferedLoadCurve curve = OfferedLoadCurve.of(network);
    loads =
        Memoized.of(
            () -> stretches.stream().mapToDouble(it -> curve.average(node.index(), it)).toArray());
  }

  SizedNode node() {
    return node;
  }

  public List<Metric.Window> stretches() {
    return stretches;
  }

  public double length(int k) {
    return stretches.get(k).to() - stretches.get(k).from();
  }

  /** Returns the mean number who would be in service in stretch k if servers were unlimited. */
  public double load(int k) {
    return loads.get()[k];
  }

  /** Returns the mean arrivals in stretch k. */
  public double arrivals(int k) {
    return arrivals(Metric.loss().at(node.name()), node.index(), k);
  }

  /** Whether anybody whom a metric is about arrives in stretch k. */
  boolean isObserved(Metric metric, int k) {
    List<ClassTraffic> classes = network.classesOf(metric);
    String name = metric.node();
    return name == null
        ? network.all().anyMatch(j -> fromOutside(classes, j, k) > 0)
        : arrivals(metric, network.indexOf(name), k) > 0;
  }

  private double arrivals(Metric place, int j, int k) {
    boolean routed = network.all().anyMatch(i -> network.routing(i, j) > 0);
    Metric ofArrivals =
        RelatedMetrics.within(RelatedMetrics.of(place, Statistic.LOSS, null, 0), null);
    double counted = routed ? visits.computeIfAbsent(ofArrivals, it -> count(it, j))[k] : 0;
    return counted >= FEWEST_VISITS ? counted : fromOutside(network.classesOf(place), j, k);
  }

  /** Returns the mean visits in each stretch. The pilot has one seed, so all callers agree. */
  private double[] count(Metric ofArrivals, int j) {
    Network ample;
    try {
      ample = Network.of(node.with(node.ample()));
    } catch (InputException e) {
      if (NodeFault.instability(e).isEmpty()) {
        throw e;
      }
      // An overloaded node sends customers on at all times.
      double flow = network.classesOf(ofArrivals).stream().mapToDouble(it -> it.flow(j)).sum();
      return IntStream.range(0, stretches.size()).mapToDouble(k -> flow * length(k)).toArray();
    }
    double perSpan = network.arrivalRate() * network.timeline().span();
    int spans = (int) Math.max(FEWEST_SPANS, Math.min(MOST_SPANS, PILOT_CUSTOMERS / perSpan));
    List<Measure> measures =
        Stretches.spread(List.of(ofArrivals), stretches).stream()
            .map(metric -> new Measure(metric, 0))
            .toList();
    Replicator pilot = new Replicator(ample, measures, () -> false);
    if (network.timeline().hasHorizon()) {
      IntStream.range(0, spans).forEach(i -> pilot.add(new PathId(0, PILOT_CHUNK, i), 0, 1));
    } else {
      pilot.add(new PathId(0, PILOT_CHUNK, 0), spans / FEWEST_SPANS, spans);
    }
    BatchSums seen = pilot.read();
    return IntStream.range(0, stretches.size())
        .mapToDouble(k -> seen.weight(k) < FEWEST_SEEN ? 0 : seen.weight(k) / spans)
        .toArray();
  }

  private double fromOutside(List<ClassTraffic> classes, int j, int k) {
    double sum = 0;
    for (ClassTraffic each : classes) {
      sum += each.arrivals(j, stretches.get(k)) * each.batch(j).map(Law::mean).orElse(1.0);
    }
    return sum;
  }
}
