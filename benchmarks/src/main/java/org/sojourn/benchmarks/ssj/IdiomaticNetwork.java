package org.sojourn.benchmarks.ssj;

import java.util.LinkedList;
import java.util.Queue;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * The mean sojourn, or the mean busy period, of an open network; or the mean cycle of one closed
 * class.
 */
final class IdiomaticNetwork extends Baseline {
  private final RandomVariateGen gaps;
  private final RandomStream choices = new MRG32k3a();
  private final int[] entrances;
  private final Station[] stations;
  private final boolean sojourns;
  private final boolean closed;
  private final Tally observed = new Tally();
  private int present;
  private double busySince;

  IdiomaticNetwork(Network network, Variable variable) {
    super(new Simulator());
    gaps = Generators.idiomatic(RouteChoice.mergedGaps(network));
    entrances = RouteChoice.entrances(network);
    stations = network.all().mapToObj(j -> new Station(network, j)).toArray(Station[]::new);
    sojourns = variable == Variable.SOJOURN;
    closed = network.has(Feature.CLOSED_CLASSES);
    for (int i = 0; i < network.classes().get(0).population(); i++) {
      stations[entrances[0]].admit(new Customer(0));
    }
    if (!closed) {
      new Arrival().schedule(gaps.nextDouble());
    }
  }

  @Override
  void resetMean() {
    observed.init();
  }

  @Override
  double mean() {
    return observed.average();
  }

  private record Customer(double arrival) {}

  private final class Station {
    private final RandomVariateGen services;
    private final RouteChoice routes;

    @SuppressWarnings("JdkObsolete") // It is what SSJ's guide uses.
    private final Queue<Customer> waiting = new LinkedList<>();

    private int freeServers;

    Station(Network network, int j) {
      services = Generators.idiomatic(network.service(j));
      routes = new RouteChoice(network, j);
      freeServers = network.node(j).servers();
    }

    void admit(Customer customer) {
      if (freeServers > 0) {
        freeServers--;
        new Completion(this, customer).schedule(services.nextDouble());
      } else {
        waiting.add(customer);
      }
    }

    void release() {
      freeServers++;
      if (!waiting.isEmpty()) {
        admit(waiting.remove());
      }
    }
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      new Arrival().schedule(gaps.nextDouble());
      if (!sojourns && present++ == 0) {
        busySince = sim.time();
      }
      stations[RouteChoice.enter(entrances, choices)].admit(new Customer(sim.time()));
      countArrival();
    }
  }

  private final class Completion extends Event {
    private final Station station;
    private final Customer customer;

    Completion(Station station, Customer customer) {
      super(simulator);
      this.station = station;
      this.customer = customer;
    }

    @Override
    public void actions() {
      station.release();
      int next = station.routes.choose(choices);
      if (next != RouteChoice.EXIT) {
        stations[next].admit(customer);
      } else if (sojourns) {
        observed.add(sim.time() - customer.arrival());
        if (closed) { // The network's routing shows the end of a cycle as an exit.
          stations[entrances[0]].admit(new Customer(sim.time()));
          countArrival();
        }
      } else if (--present == 0) {
        observed.add(sim.time() - busySince);
      }
    }
  }
}
