package org.sojourn.benchmarks.ssj;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.eventlist.EventList;

/** The mean busy period, or the mean number present, of M/G/∞, with a pool of events. */
final class TunedInfiniteServer extends TunedBaseline {
  private final RandomVariateGen gaps;
  private final RandomVariateGen services;
  private final boolean timeWeighted;
  private @Nullable Departure spare;
  private int present;
  private double since;

  TunedInfiniteServer(Network network, Variable variable, EventList list) {
    super(list);
    gaps = Generators.tuned(network.gaps(0).orElseThrow());
    services = Generators.tuned(network.service(0));
    timeWeighted = variable.isTimeWeighted();
    for (; present < network.offeredLoad(); present++) {
      new Departure().schedule(services.nextDouble());
    }
    new Arrival().schedule(gaps.nextDouble());
  }

  private void change(int step) {
    double now = simulator.time();
    if (timeWeighted) {
      add(present * (now - since), now - since);
      since = now;
    } else if (present == 0) {
      since = now;
    } else if (present + step == 0) {
      add(now - since, 1);
    }
    present += step;
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      schedule(gaps.nextDouble());
      Departure departure = spare == null ? new Departure() : spare;
      spare = departure.nextSpare;
      departure.schedule(services.nextDouble());
      change(1);
      countArrival();
    }
  }

  private final class Departure extends Event {
    private @Nullable Departure nextSpare;

    Departure() {
      super(simulator);
    }

    @Override
    public void actions() {
      nextSpare = spare;
      spare = this;
      change(-1);
    }
  }
}
