package org.sojourn.benchmarks.ssj;

import java.util.LinkedList;
import java.util.Queue;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/** The mean wait of G/G/c. */
final class IdiomaticQueue extends Baseline {
  private final RandomVariateGen gaps;
  private final RandomVariateGen services;
  private final Tally waits = new Tally();

  @SuppressWarnings("JdkObsolete") // It is what SSJ's guide uses.
  private final Queue<Customer> waiting = new LinkedList<>();

  private int freeServers;

  IdiomaticQueue(Network network) {
    super(new Simulator());
    gaps = Generators.idiomatic(network.gaps(0).orElseThrow());
    services = Generators.idiomatic(network.service(0));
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

  private void serve(Customer customer) {
    waits.add(simulator.time() - customer.arrival());
    new Departure().schedule(customer.service());
  }

  private record Customer(double arrival, double service) {}

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      new Arrival().schedule(gaps.nextDouble());
      Customer customer = new Customer(sim.time(), services.nextDouble());
      if (freeServers > 0) {
        freeServers--;
        serve(customer);
      } else {
        waiting.add(customer);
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
      if (waiting.isEmpty()) {
        freeServers++;
      } else {
        serve(waiting.remove());
      }
    }
  }
}
