package org.sojourn.benchmarks.ssj;

import java.util.LinkedList;
import java.util.Queue;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * The mean wait of those served in G/G/c+G. It has no event for the end of patience, which would be
 * slower: whoever has waited too long is passed over when a server comes free.
 */
final class IdiomaticImpatientQueue extends Baseline {
  private final RandomVariateGen gaps;
  private final RandomVariateGen services;
  private final RandomVariateGen patience;
  private final Tally waits = new Tally();

  @SuppressWarnings("JdkObsolete") // It is what SSJ's guide uses.
  private final Queue<Customer> waiting = new LinkedList<>();

  private int freeServers;

  IdiomaticImpatientQueue(Network network) {
    super(new Simulator());
    gaps = Generators.idiomatic(network.gaps(0).orElseThrow());
    services = Generators.idiomatic(network.service(0));
    patience = Generators.idiomatic(network.classes().get(0).patience(0).orElseThrow());
    freeServers = network.node(0).servers();
    new Arrival().schedule(gaps.nextDouble());
  }

  @Override
  void resetMean() {
    waits.init();
  }

  @Override
  double mean() {
    return waits.average();
  }

  private void serveWaiting() {
    while (freeServers > 0 && !waiting.isEmpty()) {
      Customer customer = waiting.remove();
      double wait = simulator.time() - customer.arrival();
      if (wait <= customer.patience()) {
        freeServers--;
        waits.add(wait);
        new Departure().schedule(customer.service());
      }
    }
  }

  private record Customer(double arrival, double service, double patience) {}

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      new Arrival().schedule(gaps.nextDouble());
      if (freeServers > 0) {
        freeServers--;
        waits.add(0);
        new Departure().schedule(services.nextDouble());
      } else {
        waiting.add(new Customer(sim.time(), services.nextDouble(), patience.nextDouble()));
      }
      countArrival();
    }
  }

  private final class Departure extends Event {
    Departure() {
      super(simulator);
    }

    @Override
    public void actions() {
      freeServers++;
      serveWaiting();
    }
  }
}
