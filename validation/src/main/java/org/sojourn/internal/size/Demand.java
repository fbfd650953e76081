package org.sojourn.internal.size;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.internal.law.Law;
import org.sojourn.internal.exact.varying.mtginf.OfferedLoadCurve;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Stretches;

/** Who comes to the sized node in each stretch, from the inputs alone. */
public final class Demand {
  /** Fewer visits than this from other nodes, in one stretch, count as none. */
  private static final double FEWEST_VISITS = 0.01;

  private final SizedNode node;
  private final Network network;
  private final List<Metric.Window> stretches;
  private final OfferedLoadCurve curve;
  private final Map<Integer, double[]> loads = new HashMap<>();

  /** Cuts the horizon or period into stretches of a length. */
  public Demand(SizedNode node, double length) {
    this.node = node;
    network = node.network();
    stretches = Stretches.of(network.timeline(), length);
    curve = OfferedLoadCurve.of(network);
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
    return load(node.index(), k);
  }

  private double load(int j, int k) {
    return loads
        .computeIfAbsent(
            j, key -> stretches.stream().mapToDouble(each -> curve.average(j, each)).toArray())[k];
  }

  /** Returns the mean arrivals in stretch k. Those from other nodes are a guide. */
  public double arrivals(int k) {
    return arrivals(network.classes(), node.index(), k);
  }

  /** Whether anybody whom a metric is about arrives in stretch k. */
  boolean isObserved(Metric metric, int k) {
    List<ClassTraffic> classes = network.classesOf(metric);
    String name = metric.node();
    return name == null
        ? network.all().anyMatch(j -> fromOutside(classes, j, k) > 0)
        : arrivals(classes, network.indexOf(name), k) > 0;
  }

  private double arrivals(List<ClassTraffic> classes, int j, int k) {
    double routed =
        network
            .all()
            .filter(i -> network.routing(i, j) > 0)
            .mapToDouble(i -> network.routing(i, j) * departures(i, k))
            .sum();
    return fromOutside(classes, j, k) + (routed < FEWEST_VISITS ? 0 : routed);
  }

  /** Takes a node to empty as it would with unlimited servers and exponential service. */
  private double departures(int i, int k) {
    double service = network.service(i).mean();
    if (service > 0) {
      return load(i, k) * length(k) / service;
    }
    double entering = network.all().mapToDouble(j -> fromOutside(network.classes(), j, k)).sum();
    return entering * network.flow(i) / network.arrivalRate();
  }

  /** A closed class counts as arriving at its start, at the greatest rate of its cycles. */
  private double fromOutside(List<ClassTraffic> classes, int j, int k) {
    Metric.Window window = stretches.get(k);
    double sum = 0;
    for (ClassTraffic each : classes) {
      double batches =
          each.varyingRate(j)
              .map(rate -> rate.arrivals(window.from(), window.to()).value())
              .or(() -> each.gaps(j).map(gaps -> length(k) / gaps.mean()))
              .orElse(each.start() == j ? each.rate() * length(k) : 0);
      sum += batches * each.batch(j).map(Law::mean).orElse(1.0);
    }
    return sum;
  }
}
