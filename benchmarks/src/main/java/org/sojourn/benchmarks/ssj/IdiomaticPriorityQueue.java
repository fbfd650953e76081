package org.sojourn.benchmarks.ssj;

import java.util.LinkedList;
import java.util.List;
import java.util.Queue;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/** The mean wait of all classes in G/G/c with priorities, which follow the order of the classes. */
final class IdiomaticPriorityQueue extends Baseline {
  private final List<Line> lines;
  private final Tally waits = new Tally();
  private int freeServers;

  IdiomaticPriorityQueue(Network network) {
    super(new Simulator());
    lines = network.classes().stream().map(Line::new).toList();
    freeServers = network.node(0).servers();
    lines.forEach(line -> new Arrival(line).schedule(line.gaps.nextDouble()));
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

  private static final class Line {
    final RandomVariateGen gaps;
    final RandomVariateGen services;

    @SuppressWarnings("JdkObsolete") // It is what SSJ's guide uses.
    final Queue<Customer> waiting = new LinkedList<>();

    Line(ClassTraffic traffic) {
      gaps = Generators.idiomatic(traffic.gaps(0).orElseThrow());
      services = Generators.idiomatic(traffic.service(0));
    }
  }

  private final class Arrival extends Event {
    private final Line line;

    Arrival(Line line) {
      super(simulator);
      this.line = line;
    }

    @Override
    public void actions() {
      new Arrival(line).schedule(line.gaps.nextDouble());
      Customer customer = new Customer(sim.time(), line.services.nextDouble());
      if (freeServers > 0) {
        freeServers--;
        serve(customer);
      } else {
        line.waiting.add(customer);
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
      for (Line line : lines) {
        if (!line.waiting.isEmpty()) {
          serve(line.waiting.remove());
          return;
        }
      }
      freeServers++;
    }
  }
}
