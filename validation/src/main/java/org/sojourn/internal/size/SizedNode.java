package org.sojourn.internal.size;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;

/**
 * The node whose servers are to be chosen, within a model of which nothing else changes but, where
 * it is tied to them, the node's capacity.
 */
public final class SizedNode {
  /** The most servers that a model may state. */
  private static final int MOST = 1_000_000_000;

  private final Model model;
  private final Model withOne;
  private final Network network;
  private final int index;
  private final @Nullable IntUnaryOperator tiedCapacity;

  private SizedNode(Model model, int index, @Nullable IntUnaryOperator tiedCapacity) {
    this.model = model;
    this.index = index;
    this.tiedCapacity = tiedCapacity;
    withOne = evenIfUnstable(() -> with(1));
    network = Network.of(withOne);
  }

  /** Returns a model that is fit to describe, whether or not it is stable. */
  static Model evenIfUnstable(Supplier<Model> builder) {
    try {
      return builder.get();
    } catch (InputException e) {
      return NodeFault.instability(e).orElseThrow(() -> e).model();
    }
  }

  /**
   * Picks the named node, or else the only one with a finite number of servers. If it has no room
   * to wait, it has none at any count. The model need not be stable.
   */
  public static SizedNode of(Model model, Optional<String> name) {
    Network network = Network.of(model);
    int index = name.map(network::indexOf).orElseGet(() -> onlyCandidate(network));
    Node node = network.node(index);
    if (network.classes().stream().noneMatch(each -> each.visits(index))) {
      throw new InputException("nobody visits '" + node.name() + "', so it needs no servers");
    }
    boolean noRoom =
        node.capacity() == node.servers()
            && node.capacity() != Node.INFINITE
            && node.schedule().isEmpty();
    return new SizedNode(model, index, noRoom ? count -> count : null);
  }

  private static int onlyCandidate(Network network) {
    int[] finite = network.all().filter(j -> network.node(j).servers() != Node.INFINITE).toArray();
    if (network.size() > 1 && finite.length != 1) {
      throw new InputException(
          "say which node to size"
              + Caller.choose(" with --node", "")
              + ": "
              + network.all().limit(8).mapToObj(network::name).collect(Collectors.joining(", "))
              + (network.size() > 8 ? ", …" : ""));
    }
    return network.size() == 1 ? 0 : finite[0];
  }

  /** Returns the same node with this capacity for each count, or a fixed one if that is null. */
  SizedNode withCapacity(@Nullable IntUnaryOperator tied) {
    return new SizedNode(model, index, tied);
  }

  /** Returns the model as it was written. */
  public Model model() {
    return model;
  }

  /** Returns that model with one server here and no schedule, fit only to describe. */
  public Model withOneServer() {
    return withOne;
  }

  /** Returns the view of that, in which what bears only on a queue shows. */
  Network network() {
    return network;
  }

  int index() {
    return index;
  }

  Node node() {
    return model.nodes().get(index);
  }

  public String name() {
    return node().name();
  }

  boolean capacityFollows() {
    return tiedCapacity != null;
  }

  boolean hasCapacity() {
    return node().capacity() != Node.INFINITE;
  }

  /** Whether there is room to wait, at some count. */
  boolean hasWaitingRoom() {
    return tiedCapacity == null ? node().capacity() > 1 : node().capacity() > node().servers();
  }

  /** Whether some class has limited patience here. */
  boolean hasPatience() {
    return network.classes().stream().anyMatch(each -> each.patience(index).isPresent());
  }

  boolean hasBalking() {
    return network.classes().stream().anyMatch(each -> !each.balking(index).isEmpty());
  }

  /** Whether more servers may let more customers through. */
  boolean losesCustomers() {
    return hasCapacity() || hasPatience() || hasBalking();
  }

  /** Whether a metric is of this node, or of a system that has no other queue or loss. */
  boolean isPlaceOf(Metric metric) {
    return metric.node() == null
        ? network.all().allMatch(j -> j == index || network.node(j).servers() == Node.INFINITE)
        : metric.node().equals(name());
  }

  /** Returns the count beyond which no server could ever be used. */
  int most() {
    long members =
        network.classes().stream()
            .filter(each -> each.visits(index))
            .mapToLong(network::population)
            .sum();
    return (int) Math.min(Math.min(members, MOST), capacityFollows() ? MOST : node().capacity());
  }

  /** Whether any number of customers could be here at once, if there were servers for them. */
  boolean isUnbounded() {
    return most() == MOST;
  }

  /** Returns the mean work offered per unit of time. With a closed class it is only a scale. */
  double load() {
    return network.flow(index) * network.service(index).mean();
  }

  /**
   * Returns a count at which hardly anybody waits: ten standard deviations above the busiest load,
   * taking the number present as Poisson in the largest likely batch.
   */
  int ample() {
    if (network.has(Feature.CLOSED_CLASSES) && !isUnbounded()) {
      return most();
    }
    double peak = 1;
    double batch = 1;
    double present = 0;
    for (ClassTraffic each : network.classes()) {
      present += each.isClosed() ? each.population() : 0;
      for (int j = 0; j < network.size(); j++) {
        peak =
            Math.max(peak, each.varyingRate(j).map(rate -> rate.most() / rate.mean()).orElse(1.0));
        batch = Math.max(batch, each.batch(j).map(law -> law.quantile(0.999)).orElse(1.0));
        present += each.initial(j);
      }
    }
    double busiest = peak * load();
    return (int) Math.min(most(), present + busiest + 10 * (Math.sqrt(busiest * batch) + batch));
  }

  /** Returns the model with this count, or {@link Node#INFINITE}. It throws if that is unstable. */
  Model with(int count) {
    return with(staffed(count));
  }

  Node staffed(int count) {
    int capacity =
        count == Node.INFINITE
            ? Node.INFINITE
            : tiedCapacity == null ? node().capacity() : tiedCapacity.applyAsInt(count);
    return node().withCapacity(Node.INFINITE).withServers(count).withCapacity(capacity);
  }

  /** Returns the model with a count for each stretch. It throws if that is unstable. */
  Model with(List<Integer> counts, List<Metric.Window> stretches) {
    double[] durations =
        stretches.stream()
            .mapToDouble(
                each ->
                    BigDecimal.valueOf(each.to())
                        .subtract(BigDecimal.valueOf(each.from()))
                        .doubleValue())
            .toArray();
    return with(
        node().withServers(Schedule.of(counts.stream().mapToInt(n -> n).toArray(), durations)));
  }

  /** Returns a copy of the model, with all of its fields, in which this node is replaced. */
  Model with(Node replacement) {
    Model.Builder copy = Model.builder(model.name());
    model.parameters().forEach(copy::parameter);
    model.horizon().ifPresent(copy::horizon);
    model.timeUnit().ifPresent(copy::timeUnit);
    model.classes().forEach(copy::addClass);
    model.nodes().forEach(each -> copy.add(each.name().equals(name()) ? replacement : each));
    return copy.build();
  }

  /** Returns what becomes of the capacity, if there is one. */
  Optional<String> capacityNote() {
    if (!hasCapacity()) {
      return Optional.empty();
    }
    return Optional.of(
        capacityFollows()
            ? "the capacity follows the servers"
            : "the capacity stays at " + node().capacity());
  }
}
