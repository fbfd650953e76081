package org.sojourn.simulation.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.QueueLengthObserver;
import org.sojourn.simulation.internal.engine.random.Arrivals;
import org.sojourn.simulation.internal.measure.BatchSums;

/**
 * Controls for a network, or a queue with a capacity. Each gap, service and choice of route is
 * weighted by 1 and by numbers present, as many of them as a regression on the groups can bear; the
 * squares of the times are controls too. For batches, so are the changes in the numbers and in
 * their products.
 */
final class QueueLengthControls implements Controls, QueueLengthObserver {
  /** By what a node's draws are weighted besides 1, from most to least. */
  enum Detail {
    /** The number at every node, and (k − n)⁺ at each knot k for the number n in the system. */
    KNOTS,
    EVERY_NODE,
    /** The number at the node itself, and that in the system. */
    OWN_AND_TOTAL,
    OWN
  }

  private final Network network;
  private final Detail detail;
  private final double unit;
  private final double[] knots;
  private final int nodes;

  /** The number at each node, that in the system, (k − n)⁺ for each knot, and lastly 1. */
  private final double[] weights;

  /** The draws of each node, and lastly those of the outside arrivals. */
  private final Draws[] draws;

  /** The pairs of weights whose products are controls for a batch. */
  private final List<int[]> products = new ArrayList<>();

  private final double[] lastEnd;
  private final List<Input> inputs = new ArrayList<>();
  private final int size;

  QueueLengthControls(Network network, ControlDesign design, Detail detail) {
    this.network = network;
    this.detail = detail;
    unit = design.unit();
    nodes = network.size();
    knots =
        detail == Detail.KNOTS
            ? design.knots().stream().mapToDouble(Double::doubleValue).toArray()
            : new double[0];
    weights = new double[nodes + knots.length + 2];
    draws = new Draws[nodes + 1];
    int columns = 0;
    for (int j = 0; j <= nodes; j++) {
      draws[j] = j < nodes ? ofNode(j) : ofArrivals();
      columns = draws[j].describe(columns, inputs);
    }
    if (design.batches()) {
      listProducts();
    }
    lastEnd = new double[products.size()];
    size = columns + products.size();
    clear();
  }

  private Draws ofNode(int j) {
    double[] onward =
        IntStream.rangeClosed(0, nodes)
            .mapToDouble(k -> k < nodes ? network.routing(j, k) : network.exit(j))
            .toArray();
    String place = nodes == 1 ? "" : " at '" + network.name(j) + "'";
    return new Draws(
        "services" + place,
        "routes" + place,
        network.flow(j) / network.arrivalRate(),
        network.service(j),
        onward,
        weightsOf(j));
  }

  private Draws ofArrivals() {
    double[] entries =
        network.all().mapToDouble(j -> network.outsideRate(j) / network.arrivalRate()).toArray();
    return new Draws(
        "gaps", "nodes of entry", 1, Arrivals.pooledGaps(network), entries, weightsOf(nodes));
  }

  /** Returns the places of a node's weights, of which the first is that of 1. */
  private int[] weightsOf(int j) {
    IntStream numbers =
        switch (detail) {
          case KNOTS, EVERY_NODE -> IntStream.range(0, weights.length - 1).filter(k -> k != nodes);
          case OWN_AND_TOTAL -> IntStream.of(j, nodes).distinct();
          case OWN -> IntStream.of(j);
        };
    return IntStream.concat(IntStream.of(weights.length - 1), numbers).toArray();
  }

  /**
   * A weight w at the draws of node j is the slope, along the number there, of about w times it.
   */
  private void listProducts() {
    int one = weights.length - 1;
    Set<List<Integer>> pairs = new LinkedHashSet<>();
    for (int j = 0; j < nodes; j++) {
      for (int k : weightsOf(j)) {
        pairs.add(k > nodes && k < one ? List.of(k, k) : List.of(Math.min(j, k), Math.max(j, k)));
      }
    }
    pairs.forEach(pair -> products.add(new int[] {pair.get(0), pair.get(1)}));
  }

  List<Input> inputs() {
    return inputs;
  }

  @Override
  public void attach(CollectorSet collectors) {
    collectors.observeQueueLengths(this);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double state() {
    return weights[nodes];
  }

  @Override
  public void clear() {
    Arrays.fill(weights, 0);
    weights[weights.length - 1] = 1;
    change(0, 0);
  }

  @Override
  public void change(int node, int step) {
    weights[node] += step;
    double total = weights[nodes] + step;
    weights[nodes] = total;
    for (int k = 0; k < knots.length; k++) {
      weights[nodes + 1 + k] = 0.5 * (knots[k] - total + Math.abs(knots[k] - total));
    }
  }

  @Override
  public void entry(int node) {
    draws[nodes].addChoice(node, weights);
  }

  @Override
  public void gap(double length) {
    draws[nodes].addTime(length, weights);
  }

  @Override
  public void visit(int node, double service, int route) {
    draws[node].addTime(service, weights);
    draws[node].addChoice(route, weights);
  }

  @Override
  public void read(BatchSums batchSums, int index) {
    DoubleStream.Builder sums = DoubleStream.builder();
    for (Draws stream : draws) {
      stream.drain(unit, sums);
    }
    for (int k = 0; k < lastEnd.length; k++) {
      double end = weights[products.get(k)[0]] * weights[products.get(k)[1]] / (unit * unit);
      sums.add(end - lastEnd[k]);
      lastEnd[k] = end;
    }
    batchSums.add(index, sums.build().toArray());
  }
}
