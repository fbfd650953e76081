package org.sojourn.simulation.internal.rare.tilting;

import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.rare.replication.Effort;

/**
 * The cycles of M/M/c/K between arrivals that take it just above its offered load.
 *
 * <p>Each step is a race between a gap and the first of the services, with a drift v towards the
 * load. Once all servers are busy the tilt reverses that drift, which swaps λ and cμ (Parekh and
 * Walrand, 1989). Below that, v grows by some v′ at each place, and the same swap would make every
 * step up and back multiply the weight by 1 + 2v′, for an infinite variance. A drift of √(v² − 2v′)
 * cancels that to first order.
 */
final class MarkovLosses extends LossCycles {
  private final int servers;
  private final double offered;
  private final int base;
  private final Variates gaps;
  private final Variates services;

  /** By place above the base: what the tilt multiplies gaps by, and each step's log ratio. */
  private final double[] gapFactors;

  private final double[] logUp;
  private final double[] logDown;
  private final double logUnit;

  MarkovLosses(Network network, Effort effort) {
    super(network, -Math.log(network.load(0)), effort);
    servers = network.node(0).servers();
    offered = network.offeredLoad();
    base = Math.min(servers, (int) offered + 1);
    gaps = new Variates(network.gaps(0).orElseThrow(), RandomSources.Kind.GAP.at(0));
    services = new Variates(network.service(0), RandomSources.Kind.SERVICE.at(0));
    // So far above the load, the chance of a place is beyond a double.
    int places = (int) Math.min(servers - base, 1_000 + 50 * Math.sqrt(offered)) + 1;
    gapFactors = new double[places];
    logUp = new double[places];
    logDown = new double[places];
    double straight = 0;
    for (int i = 0; i < places; i++) {
      double up = chanceOfArrival(base + i);
      double next = i + 1 < places ? chanceOfArrival(base + i + 1) : up;
      // 1 − drift², in a form that keeps its digits where the drift is nearly 1.
      double slack = Math.min(1, 4 * up * (1 - up) + 4 * (up - next));
      double tiltedDown = slack / (1 + Math.sqrt(1 - slack)) / 2;
      gapFactors[i] = up / (1 - up) * tiltedDown / (1 - tiltedDown);
      logUp[i] = Math.log(up / (1 - tiltedDown));
      logDown[i] = Math.log((1 - up) / tiltedDown);
      straight += logUp[i] * (i + 1 < places ? 1 : capacity - (base + i));
    }
    logUnit = straight + Math.log(chanceOfArrival(capacity));
  }

  static boolean applies(Network network) {
    return network.hasPoissonArrivals() && network.service(0).isExponential();
  }

  private double chanceOfArrival(int present) {
    return offered / (offered + Math.min(present, servers));
  }

  @Override
  void restart(PathId path) {
    super.restart(path);
    gaps.restart(path);
    services.restart(path);
  }

  @Override
  double logUnit() {
    return logUnit;
  }

  /** The tilt lasts until the first loss, so that one is likely at any load. */
  @Override
  double tiltedCycle() {
    double logWeight = -logUnit;
    for (int present = base; present <= capacity; ) {
      int place = Math.min(present - base, gapFactors.length - 1);
      boolean up = arrives(present, gapFactors[place]);
      logWeight += up ? logUp[place] : logDown[place];
      present += up ? 1 : -1;
      if (present < base) {
        return 0;
      }
    }
    double losses = 1;
    beginDescent();
    for (int present = capacity; present >= base && survives(present); ) {
      boolean up = arrives(present, 1);
      losses += up && present == capacity ? multiplier() : 0;
      present = Math.min(capacity, present + (up ? 1 : -1));
    }
    return Math.exp(logWeight) * losses;
  }

  @Override
  long plainCycle() {
    long arrivals = 0;
    for (int present = base; ; ) {
      boolean up = present == 0 ? spendAndArrive() : arrives(present, 1);
      arrivals += up ? 1 : 0;
      if (up && present == base - 1) {
        return arrivals;
      }
      present = Math.min(capacity, present + (up ? 1 : -1));
    }
  }

  private boolean spendAndArrive() {
    effort.spend();
    return true;
  }

  /** Whether the next event is an arrival, which is counted. */
  private boolean arrives(int present, double gapFactor) {
    return gaps.next() * gapFactor * Math.min(present, servers) < services.next()
        && spendAndArrive();
  }
}
