package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/**
 * Bounds on the rate at which customers really reach each node, once full nodes have turned some
 * away. The flows solve the traffic equations with each node's onward routing thinned by its loss,
 * so bounds on the losses give bounds on the flows.
 */
public final class CarriedTraffic {
  /** Erlang's recursion takes a step for each server. */
  private static final int MAX_SERVERS = 1_000_000;

  private final Network network;
  private final double[] leastLoss;
  private final double[] mostLoss;
  private final double[] least;
  private final double[] most;

  private CarriedTraffic(Network network, double[] leastLoss, double[] mostLoss) {
    this.network = network;
    this.leastLoss = leastLoss;
    this.mostLoss = mostLoss;
    least = network.flowsAfter(mostLoss);
    most = Arrays.equals(leastLoss, mostLoss) ? least : network.flowsAfter(leastLoss);
  }

  /** Returns what is known without simulating: a loss is exact, or anything from 0 to 1. */
  public static CarriedTraffic of(Network network) {
    double[] leastLoss = new double[network.size()];
    double[] mostLoss = new double[network.size()];
    boolean[] irregular = network.downstreamOf(j -> !sendsPoissonFlow(network, j));
    for (int j = 0; j < network.size(); j++) {
      if (canLose(network, j) && routesOnward(network, j)) {
        OptionalDouble exact =
            network.features().isEmpty() && hasPoissonInput(network, j, irregular)
                ? blocking(network, j)
                : OptionalDouble.empty();
        leastLoss[j] = exact.orElse(0);
        mostLoss[j] = exact.orElse(1);
      }
    }
    return new CarriedTraffic(network, leastLoss, mostLoss);
  }

  /** Returns the nodes whose loss is not known and thins the traffic of others. */
  public int[] unknownLosses() {
    return network.all().filter(j -> leastLoss[j] < mostLoss[j]).toArray();
  }

  /** Returns the traffic with these bounds in place of the unknown losses. */
  public CarriedTraffic withLosses(IntToDoubleFunction low, IntToDoubleFunction high) {
    double[] lows = leastLoss.clone();
    double[] highs = mostLoss.clone();
    for (int j : unknownLosses()) {
      lows[j] = Math.max(0, low.applyAsDouble(j));
      highs[j] = Math.min(1, high.applyAsDouble(j));
    }
    return new CarriedTraffic(network, lows, highs);
  }

  /** Returns the least that node j's load can be. */
  public double leastLoad(int j) {
    return network.load(j, least[j]);
  }

  /** Returns the most that node j's load can be. */
  public double mostLoad(int j) {
    return network.load(j, most[j]);
  }

  /** Whether node j's queue would grow without bound at the most that can reach it. */
  public boolean mayBeOverloaded(int j) {
    return network.isOverloadedBy(j, most[j]);
  }

  /** Returns, of the flows that are possible at each node, the one nearest to saturating it. */
  public double[] criticalFlows() {
    return network
        .all()
        .mapToDouble(j -> Math.max(least[j], most[j] / Math.max(1, saturation(j))))
        .toArray();
  }

  private double saturation(int j) {
    return network.hasQueue(j) ? mostLoad(j) : 0;
  }

  /** Refuses the model if some queue grows without bound even at the least possible flow. */
  public void requireStable(Model model) {
    for (int j = 0; j < network.size(); j++) {
      if (network.isOverloadedBy(j, least[j])) {
        throw NodeFault.unstable(
            model,
            network.name(j),
            "node '"
                + network.name(j)
                + "' is unstable: its load is "
                + describeLoad(j)
                + ", and must be below 1; lower the arrivals, add servers or give it a capacity");
      }
    }
  }

  private String describeLoad(int j) {
    String load = Numbers.rounded(leastLoad(j), 6);
    if (least[j] == network.flow(j)) {
      return load;
    }
    return (least[j] < most[j] ? "at least " : "") + load + " after the losses upstream";
  }

  private static boolean canLose(Network network, int j) {
    return network.flow(j) > 0 && network.node(j).capacity() != Node.INFINITE;
  }

  private static boolean routesOnward(Network network, int j) {
    return network.exit(j) < 1;
  }

  /**
   * What leaves a network of M/M/c and M/G/∞ nodes for good is Poisson (Burke, 1956; Kelly, 1979).
   * A node that customers return to is downstream of its own capacity, and so does not qualify.
   */
  private static boolean hasPoissonInput(Network network, int j, boolean[] irregular) {
    return network.gaps(j).map(Law::isExponential).orElse(true)
        && network.all().noneMatch(i -> irregular[i] && network.routing(i, j) > 0);
  }

  private static boolean sendsPoissonFlow(Network network, int j) {
    return network.flow(j) == 0
        || (!canLose(network, j)
            && network.gaps(j).map(Law::isExponential).orElse(true)
            && (!network.hasQueue(j) || network.service(j).isExponential()));
  }

  /**
   * Returns the loss of M/G/c/c or M/M/c/K. With B Erlang's loss and r places to wait, 1/loss is
   * ρ⁻ʳ/B + Σ ρ⁻ⁱ over i below r.
   */
  private static OptionalDouble blocking(Network network, int j) {
    int servers = network.node(j).servers();
    double places = (double) network.node(j).capacity() - servers;
    if (servers > MAX_SERVERS || (places > 0 && !network.service(j).isExponential())) {
      return OptionalDouble.empty();
    }
    double load = network.load(j);
    double inverse = 1;
    for (int k = 1; k <= servers; k++) {
      inverse = 1 + inverse * k / (load * servers);
    }
    if (places > 0 && Double.isFinite(inverse)) {
      double step = -Math.log(load);
      inverse =
          inverse * Math.exp(places * step)
              + (step == 0 ? places : Math.expm1(places * step) / Math.expm1(step));
    }
    return OptionalDouble.of(1 / inverse);
  }
}
