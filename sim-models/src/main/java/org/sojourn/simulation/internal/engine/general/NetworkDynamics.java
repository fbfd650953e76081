package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.random.VisitBuffer;

/**
 * The state of a network, and the events that move its jobs from node to node. At equal times
 * completions come first, then routed arrivals, then outside arrivals.
 *
 * <p>A visit's service and route are drawn as the job joins the node. If nobody can wait and the
 * routing is fixed, a job's whole route is drawn as it enters instead, which is how the fast paths
 * read the streams.
 */
final class NetworkDynamics implements Router.View {
  private final Clock clock = new Clock();
  private final JobRows jobs = new JobRows();
  private final EventList events;
  private final OccupancySet occupancies;
  private final Occupancy system;
  private final VisitBuffer draws;
  private final ServiceNode[] nodes;
  private final Router[] routers;
  private final int exit;
  private final double tolerance;
  private final boolean singleVisit;
  private final boolean plansRoutes;

  /** Routed jobs that wait for the other completions at this instant. */
  private final JobList inTransit = new JobList(jobs);

  /** How many of those are going to each node. */
  private final int[] inbound;

  NetworkDynamics(
      Network network, RandomSources sources, OccupancySet occupancies, Policies policies) {
    this.occupancies = occupancies;
    system = occupancies.system;
    draws = sources.draws;
    tolerance = sources.tolerance;
    events = new EventList(clock, jobs, EventDrivenEngine.completionQueue(network), tolerance);
    exit = network.size();
    inbound = new int[exit];
    ServiceNode.Shared shared =
        new ServiceNode.Shared(clock, jobs, events, new JobHeap.Index(), occupancies);
    nodes =
        network
            .all()
            .mapToObj(j -> new ServiceNode(network, j, shared, policies))
            .toArray(ServiceNode[]::new);
    routers = network.all().mapToObj(j -> policies.router(network, j)).toArray(Router[]::new);
    singleVisit = network.isSingleVisit();
    plansRoutes =
        !singleVisit
            && network.isInfiniteServer()
            && Arrays.stream(nodes).noneMatch(ServiceNode::interrupts)
            && Arrays.stream(routers).allMatch(ProbabilisticRouter.class::isInstance);
  }

  @Override
  public int drawnRoute(int job) {
    return jobs.route[job];
  }

  @Override
  public int population(int node) {
    return nodes[node].count() + inbound[node];
  }

  @Override
  public Clock clock() {
    return clock;
  }

  /** Empties the system, at time 0 of another path. */
  void restart(PathId pathId) {
    clock.reset();
    jobs.clear();
    events.clear();
    occupancies.clear();
    for (int j = 0; j < exit; j++) {
      nodes[j].restart(pathId);
      routers[j].restart(pathId);
    }
  }

  /** A customer arrives from outside, now. */
  void arrive(int node) {
    system.collector.recordArrivals(1);
    if (!nodes[node].admit()) {
      system.collector.recordLoss();
      if (singleVisit) {
        draws.next(node); // The nth arrival has the nth service, whoever is lost.
      }
      return;
    }
    int job = jobs.open();
    jobs.totalWait[job] = 0;
    jobs.totalService[job] = 0;
    if (plansRoutes) {
      system.collector.recordCustomer(0, planRoute(job, node));
    }
    system.enter(clock.now);
    join(job, node);
  }

  /** Handles every event within a duration from now, its end included, and moves the clock on. */
  void advance(double duration) {
    double end = clock.now + duration;
    if (tolerance > 0) {
      advanceWithTies(end);
      return;
    }
    for (int job = events.removeBy(end); job != JobRows.NONE; job = events.removeBy(end)) {
      complete(job);
    }
    clock.now = end;
  }

  /** Returns about how many numbers {@link #moveOrigin} must adjust. */
  int size() {
    return jobs.used() + exit;
  }

  /**
   * Moves the clock's origin to the present in an empty system, where no job or node has a time.
   */
  void moveOriginWhileEmpty() {
    events.clear();
    occupancies.rewind(clock.now);
    clock.moveOrigin(clock.now);
  }

  /** Moves the clock's origin as near to the present as the pending events allow. */
  void moveOrigin() {
    double amount = events.rewind();
    clock.moveOrigin(amount);
    occupancies.rewind(amount);
    jobs.rewind(amount);
    for (ServiceNode node : nodes) {
      node.rewind(amount);
    }
  }

  /** The clock stays where it is if only rounding would move it. */
  private void advanceWithTies(double end) {
    while (true) {
      int job = events.removeTied();
      if (job != JobRows.NONE) {
        complete(job);
      } else if (!inTransit.isEmpty()) {
        job = inTransit.remove(inTransit.first());
        inbound[jobs.route[job]]--;
        move(job);
      } else if (!events.reachInstantBy(end + tolerance)) {
        clock.now = end > clock.now + tolerance ? end : clock.now;
        return;
      }
    }
  }

  private void complete(int job) {
    // A single visit needs neither look-up, and the next event is found sooner without them.
    int here = singleVisit ? 0 : jobs.node[job];
    ServiceNode node = nodes[here];
    node.finish(job);
    int next = singleVisit ? exit : routers[here].next(job, this);
    if (next == here) {
      node.revisit();
    } else {
      node.vacate();
    }
    if (next == exit) {
      if (!singleVisit && !plansRoutes) { // Otherwise its times were known, and recorded, earlier.
        system.collector.recordCustomer(jobs.totalWait[job], jobs.totalService[job]);
      }
      leave(job, true);
      return;
    }
    jobs.route[job] = next;
    if (tolerance > 0) {
      inbound[next]++;
      inTransit.addLast(job);
    } else {
      move(job);
    }
  }

  /** A routed job reaches its next node. One that comes straight back has kept its place. */
  private void move(int job) {
    int next = jobs.route[job];
    if (next == jobs.node[job] || nodes[next].admit()) {
      join(job, next);
    } else {
      system.collector.recordLoss(jobs.totalWait[job], jobs.totalService[job]);
      leave(job, false);
    }
  }

  private void join(int job, int node) {
    jobs.node[job] = node;
    if (plansRoutes) {
      int visit = jobs.nextVisit[job];
      jobs.service[job] = jobs.service[visit];
      jobs.route[job] = jobs.route[visit];
      jobs.nextVisit[job] = jobs.nextVisit[visit];
      jobs.close(visit);
    } else {
      drawVisit(job, node);
    }
    nodes[node].join(job);
  }

  private void leave(int job, boolean served) {
    jobs.close(job);
    system.leave(clock.now, served);
  }

  /** Draws all of a job's visits into a chain of rows, and returns their total service. */
  private double planRoute(int job, int entry) {
    double total = 0;
    int last = job;
    for (int node = entry; node != exit; node = jobs.route[last]) {
      int visit = jobs.open();
      drawVisit(visit, node);
      jobs.nextVisit[last] = visit;
      total += jobs.service[visit];
      last = visit;
    }
    return total;
  }

  private void drawVisit(int row, int node) {
    int slot = draws.next(node);
    jobs.service[row] = draws.services[slot];
    jobs.route[row] = draws.routes[slot];
  }
}
