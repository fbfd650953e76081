package org.sojourn.benchmarks.ssj;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.eventlist.EventList;

/** The mean sojourn, or the mean busy period, of an open network. A customer is its own event. */
final class TunedNetwork extends TunedBaseline {
  private final RandomVariateGen gaps;
  private final RandomStream choices = new LFSR113();
  private final int[] entrances;
  private final Station[] stations;
  private final boolean sojourns;
  private @Nullable Customer spare;
  private int present;
  private double busySince;

  TunedNetwork(Network network, Variable variable, EventList list) {
    super(list);
    gaps = Generators.tuned(RouteChoice.mergedGaps(network));
    entrances = RouteChoice.entrances(network);
    stations = network.all().mapToObj(j -> new Station(network, j)).toArray(Station[]::new);
    sojourns = variable == Variable.SOJOURN;
    new Arrival().schedule(gaps.nextDouble());
  }

  private static final class Station {
    private final RandomVariateGen services;
    private final RouteChoice routes;
    private final ArrayDeque<Customer> waiting = new ArrayDeque<>();
    private int freeServers;

    Station(Network network, int j) {
      services = Generators.tuned(network.service(j));
      routes = new RouteChoice(network, j);
      freeServers = network.node(j).servers();
    }
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      schedule(gaps.nextDouble());
      if (!sojourns && present++ == 0) {
        busySince = sim.time();
      }
      Customer customer = spare == null ? new Customer() : spare;
      spare = customer.nextSpare;
      customer.arrival = sim.time();
      customer.join(RouteChoice.enter(entrances, choices));
      countArrival();
    }
  }

  private final class Customer extends Event {
    private @Nullable Customer nextSpare;
    private double arrival;
    private int at;

    Customer() {
      super(simulator);
    }

    void join(int node) {
      at = node;
      Station station = stations[node];
      if (station.freeServers > 0) {
        station.freeServers--;
        schedule(station.services.nextDouble());
      } else {
        station.waiting.add(this);
      }
    }

    @Override
    public void actions() {
      Station station = stations[at];
      Customer successor = station.waiting.poll();
      if (successor == null) {
        station.freeServers++;
      } else {
        successor.schedule(station.services.nextDouble());
      }
      int next = station.routes.choose(choices);
      if (next != RouteChoice.EXIT) {
        join(next);
        return;
      }
      if (sojourns) {
        add(sim.time() - arrival, 1);
      } else if (--present == 0) {
        add(sim.time() - busySince, 1);
      }
      nextSpare = spare;
      spare = this;
    }
  }
}
