package org.sojourn.simulation.internal.engine.general;

import java.util.List;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Steps;

/** The changes of staff at a network's nodes, in order of time. */
final class StaffChanges {
  private final NetworkDynamics dynamics;
  private final Roster[] rosters;
  private double next;

  /** One node's way through its schedule. */
  private static final class Roster {
    final int node;
    final List<Integer> counts;
    final Steps steps;
    final boolean preempts;
    long passed;

    Roster(int node, Node stated) {
      Schedule schedule = stated.schedule().orElseThrow();
      this.node = node;
      counts = schedule.counts();
      steps = Steps.of(schedule);
      preempts = stated.shiftChange() == ShiftChange.PREEMPT;
    }

    double next() {
      long periods = passed / steps.size();
      return Math.fma((double) periods, steps.period(), steps.start((int) (passed % steps.size())));
    }
  }

  StaffChanges(Network network, NetworkDynamics dynamics) {
    this.dynamics = dynamics;
    rosters =
        network
            .all()
            .filter(j -> network.node(j).schedule().isPresent())
            .mapToObj(j -> new Roster(j, network.node(j)))
            .toArray(Roster[]::new);
  }

  /** Moves to time 0, with the first counts on duty. */
  void restart() {
    for (Roster roster : rosters) {
      roster.passed = 0;
    }
    begin(0);
  }

  /** Returns the time of the next change; infinity if there is none. */
  double next() {
    return next;
  }

  /** Makes the changes that are due by a time, short of stopping any service. */
  void begin(double time) {
    next = Double.POSITIVE_INFINITY;
    for (Roster roster : rosters) {
      while (roster.next() <= time) {
        dynamics
            .node(roster.node)
            .schedule(roster.counts.get((int) (roster.passed++ % roster.steps.size())));
      }
      next = Math.min(next, roster.next());
    }
  }

  /** Stops the services of servers who may not stay to finish them. */
  void preempt() {
    for (Roster roster : rosters) {
      if (roster.preempts) {
        dynamics.node(roster.node).preemptSurplus();
      }
    }
  }
}
