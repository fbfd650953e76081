package org.sojourn.benchmarks.ssj;

import java.util.Arrays;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.eventlist.EventList;

/** The mean wait of G/G/c, with one event for each server and a ring of arrival times. */
final class TunedQueue extends TunedBaseline {
  /** At load 0.9, a queue of this length has a chance below 1e-180. */
  private static final int RING = 4096;

  private final RandomVariateGen gaps;
  private final RandomVariateGen services;
  private final double[] waiting = new double[RING];
  private final Departure[] freeServers;
  private int free;
  private int head;
  private int tail;

  TunedQueue(Network network, EventList list) {
    super(list);
    gaps = Generators.tuned(network.gaps(0).orElseThrow());
    services = Generators.tuned(network.service(0));
    free = network.node(0).servers();
    freeServers = new Departure[free];
    Arrays.setAll(freeServers, server -> new Departure());
    new Arrival().schedule(gaps.nextDouble());
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      schedule(gaps.nextDouble());
      if (free > 0) {
        add(0, 1);
        freeServers[--free].schedule(services.nextDouble());
      } else {
        waiting[tail++ & (RING - 1)] = sim.time();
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
      if (head == tail) {
        freeServers[free++] = this;
      } else {
        add(sim.time() - waiting[head++ & (RING - 1)], 1);
        schedule(services.nextDouble());
      }
    }
  }
}
