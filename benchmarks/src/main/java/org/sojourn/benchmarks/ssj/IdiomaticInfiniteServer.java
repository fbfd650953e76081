package org.sojourn.benchmarks.ssj;

import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/** The mean busy period, or the mean number present, of M/G/∞. */
final class IdiomaticInfiniteServer extends Baseline {
  private final RandomVariateGen gaps;
  private final RandomVariateGen services;
  private final boolean timeWeighted;
  private final Tally busyPeriods = new Tally();
  private final Accumulate occupancy = new Accumulate(simulator);
  private int present;
  private double busySince;

  IdiomaticInfiniteServer(Network network, Variable variable) {
    super(new Simulator());
    gaps = Generators.idiomatic(network.gaps(0).orElseThrow());
    services = Generators.idiomatic(network.service(0));
    timeWeighted = variable.isTimeWeighted();
    // Starting with ρ present, exponential services are at their steady state from the first event.
    for (; present < network.offeredLoad(); present++) {
      new Departure().schedule(services.nextDouble());
    }
    new Arrival().schedule(gaps.nextDouble());
  }

  @Override
  void resetMean() {
    busyPeriods.init();
    occupancy.init(present);
  }

  @Override
  double mean() {
    return timeWeighted ? occupancy.average() : busyPeriods.average();
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      new Arrival().schedule(gaps.nextDouble());
      new Departure().schedule(services.nextDouble());
      present++;
      if (timeWeighted) {
        occupancy.update(present);
      } else if (present == 1) {
        busySince = sim.time();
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
      present--;
      if (timeWeighted) {
        occupancy.update(present);
      } else if (present == 0) {
        busyPeriods.add(sim.time() - busySince);
      }
    }
  }
}
