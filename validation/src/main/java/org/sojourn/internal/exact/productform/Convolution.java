package org.sojourn.internal.exact.productform;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * The normalising constants G(n) of a network's closed classes, by convolution (Buzen, 1973; Reiser
 * and Kobayashi, 1975). Unlike mean value analysis it never subtracts, and so stays accurate with
 * many servers and large populations. A node's own law comes from the constants of the others.
 */
final class Convolution {
  /** A few series of this size take about 100 MB. */
  static final double MAX_STATES = 2e6;

  /** The coefficients computed for one node's law; about three seconds. */
  static final double MAX_WORK = 2e8;

  /** Stands for every closed class in place of the number of one. */
  static final int ALL = -1;

  private final List<ClassTraffic> closed;
  private final int[] populations;
  private final int everyone;

  /** The nodes at which closed classes spend time. */
  private final Map<Integer, Demands> stations = new LinkedHashMap<>();

  /** The relative error of any coefficient. */
  private final double error;

  private final LatticeSeries constants;

  /** The node that was last asked about, its own series, and the constants without it. */
  private @Nullable Split split;

  private record Split(int node, LatticeSeries own, LatticeSeries others) {}

  /**
   * A node's demands by class, and its ratios hₖ₊₁/hₖ; none if no closed customer can wait there.
   */
  private static final class Demands {
    final double[] byClass;
    final double[] ratios;

    Demands(double[] byClass, double[] ratios) {
      this.byClass = byClass;
      this.ratios = ratios;
    }

    boolean isDelay() {
      return ratios.length == 0;
    }

    double ratio(int k) {
      return isDelay() ? 1.0 / (k + 1) : ratios[Math.min(k, ratios.length - 1)];
    }
  }

  /** Takes the closed classes, and each node's factor. */
  Convolution(Network network, List<ClassTraffic> closed, IntFunction<NodeFactor> factors) {
    this.closed = closed;
    populations = closed.stream().mapToInt(ClassTraffic::population).toArray();
    everyone = Arrays.stream(populations).sum();
    double inputs = 0;
    for (int node = 0; node < network.size(); node++) {
      int j = node;
      List<Ball> demands =
          closed.stream()
              .map(each -> each.visits(j) ? demand(network, each, j) : Ball.ZERO)
              .toList();
      if (!demands.stream().allMatch(Ball::isZero)) {
        boolean isDelay = isDelay(network, j);
        List<Ball> ratios =
            isDelay
                ? List.of()
                : IntStream.rangeClosed(0, factors.apply(j).steady())
                    .mapToObj(factors.apply(j)::ratio)
                    .toList();
        stations.put(j, new Demands(values(demands), values(ratios)));
        inputs = Math.max(inputs, worst(demands) + worst(ratios));
      }
    }
    // A coefficient is a sum of products of one demand and one ratio for each customer. Each
    // customer and each node costs two multiplications, and an addition for each class.
    error =
        Math.expm1(
            everyone * inputs
                + (everyone + stations.size()) * (closed.size() + 5.0) * Ball.ROUNDING);
    constants = without(Scope.SYSTEM);
  }

  /** Whether the work of solving is within the limits. */
  static boolean isAffordable(Network network, List<ClassTraffic> closed) {
    double states =
        closed.stream().mapToDouble(each -> each.population() + 1.0).reduce(1, (a, b) -> a * b);
    double everyone = closed.stream().mapToDouble(ClassTraffic::population).sum();
    double work = 0;
    for (int node = 0; node < network.size(); node++) {
      int j = node;
      if (!isDelay(network, j) && closed.stream().anyMatch(each -> each.visits(j))) {
        double servers = network.node(j).servers();
        work += Math.min(servers, everyone + 1) * (states * closed.size() + servers);
      }
    }
    return states <= MAX_STATES && work <= MAX_WORK;
  }

  private static boolean isDelay(Network network, int j) {
    double most =
        Visitors.at(network, j).classes().stream()
            .mapToDouble(each -> each.isClosed() ? each.population() : Node.INFINITE)
            .sum();
    return network.node(j).servers() >= Math.min(most, Node.INFINITE);
  }

  /** Returns the service that a class needs at a node in one stay or cycle. */
  static Ball demand(Network network, ClassTraffic traffic, int j) {
    return Flows.visits(network, traffic, j).times(Flows.meanService(traffic, j));
  }

  private static double[] values(List<Ball> balls) {
    return balls.stream().mapToDouble(Ball::value).toArray();
  }

  private static double worst(List<Ball> balls) {
    return balls.stream().mapToDouble(Ball::relativeError).max().orElse(0);
  }

  /** The nodes without waiting add up to one, whose series is an exponential. */
  private LatticeSeries without(int node) {
    List<Demands> others =
        stations.keySet().stream().filter(j -> j != node).map(stations::get).toList();
    double[] delays = new double[populations.length];
    Arrays.setAll(
        delays,
        r ->
            others.stream()
                .filter(Demands::isDelay)
                .mapToDouble(station -> station.byClass[r])
                .sum());
    LatticeSeries series = LatticeSeries.of(populations, delays, k -> 1.0 / (k + 1));
    for (Demands station : others) {
      if (!station.isDelay()) {
        series = series.times(station.byClass, station::ratio, station.ratios.length - 1);
      }
    }
    return series;
  }

  /** Returns the cycles of a closed class per unit of time, G(N − eᵣ)/G(N). */
  Ball throughput(ClassTraffic traffic) {
    int last = constants.size() - 1;
    return constants
        .at(last - constants.stride(closed.indexOf(traffic)))
        .over(constants.at(last))
        .blurred(2 * error);
  }

  /**
   * Returns the law of the number of closed customers at a node.
   *
   * @param counted the number of the one class that is counted, or {@link #ALL}
   * @param absent that of the class of which one is taken out of the network; negative for none.
   *     The law is then what one of that class finds on arriving (Lavenberg and Reiser, 1980).
   */
  List<Ball> law(int node, int counted, int absent) {
    Demands station = stations.get(node);
    if (station == null) {
      return List.of(Ball.ONE);
    }
    if (split == null || split.node() != node) {
      split =
          new Split(
              node, LatticeSeries.of(populations, station.byClass, station::ratio), without(node));
    }
    int top = constants.size() - 1 - (absent < 0 ? 0 : constants.stride(absent));
    Ball[] weights = new Ball[(counted == ALL ? everyone : populations[counted]) + 1];
    Arrays.fill(weights, Ball.ZERO);
    for (int index = 0; index <= top; index++) {
      if (absent < 0 || constants.count(index, absent) < populations[absent]) {
        int k = counted == ALL ? constants.total(index) : constants.count(index, counted);
        weights[k] = weights[k].plus(split.own().at(index).times(split.others().at(top - index)));
      }
    }
    Ball whole = constants.at(top);
    // The two factors share the customers, so their errors add up to about that of one.
    return Arrays.stream(weights).map(weight -> weight.over(whole).blurred(2.5 * error)).toList();
  }
}
