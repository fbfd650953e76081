package org.sojourn.internal.exact.varying.mtginf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * The mean number that would be at each node if all servers were infinite, and nobody left early:
 * the offered load from which staffing starts (Jennings, Mandelbaum, Massey and Whitt, 1996).
 *
 * <p>It answers for any model, and is a guide without an error bound. A renewal stream counts at
 * its mean rate, a dispatch as equal shares, and a closed class or finite sources at their greatest
 * steady flow. It caches, and is not thread-safe.
 */
public final class OfferedLoadCurve {
  private static final Quadrature SIX_DIGITS = new Quadrature(1e-6, 0, 200);

  /**
   * A stretch is averaged in this many parts, which a peak in the load is unlikely to slip between.
   */
  private static final int PARTS = 4;

  private final Network network;
  private final WorkLimit work = new WorkLimit(Double.POSITIVE_INFINITY, "none");
  private final Map<Integer, List<Occupants>> occupants = new HashMap<>();

  private OfferedLoadCurve(Network network) {
    this.network = network;
  }

  public static OfferedLoadCurve of(Network network) {
    return new OfferedLoadCurve(network);
  }

  /** Returns the load of a node at a time; in a periodic steady state, at a phase. */
  public double at(int node, double t) {
    double steady =
        network.classes().stream()
            .filter(this::isSteady)
            .mapToDouble(each -> each.work(node))
            .sum();
    List<Occupants> varying =
        occupants.computeIfAbsent(
            node,
            j ->
                network.classes().stream()
                    .filter(each -> !isSteady(each))
                    .map(each -> new Occupants(network, each, j, work))
                    .toList());
    return steady + Math.max(0, varying.stream().mapToDouble(each -> each.mean(t).value()).sum());
  }

  /** Returns the average load of a node over a stretch, or its load at an instant. */
  public double average(int node, Metric.Window window) {
    double length = window.to() - window.from();
    double[] points =
        IntStream.rangeClosed(0, PARTS)
            .mapToDouble(i -> window.from() + length * i / PARTS)
            .toArray();
    return window.isInstant()
        ? at(node, window.from())
        : SIX_DIGITS.integrateBounded(t -> at(node, t), points).value() / length;
  }

  private boolean isSteady(ClassTraffic traffic) {
    return network.population(traffic) < Node.INFINITE || network.timeline().isStationary();
  }
}
