package org.sojourn.simulation.internal.engine.general;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.random.VisitBuffer;

/**
 * The state of a network, and the events that move its jobs from node to node.
 *
 * <p>At equal times completions come first, each handing its server to a job that is already
 * waiting. Then come ends of patience, routed arrivals, returns and outside arrivals. A return is a
 * member of a closed class beginning a cycle, or a finite source coming in. It counts as an
 * arrival, so {@link #advance} stops short of it, and the engine admits it.
 *
 * <p>A visit's service and route are drawn as the job joins the node. If nobody can wait in a model
 * without features, a job's whole route is drawn as it enters instead, which is how the fast paths
 * read the streams.
 */
final class NetworkDynamics implements Router.View {
  private final Clock clock = new Clock();
  private final JobRows jobs = new JobRows();
  private final EventList events;
  private final OccupancySet occupancies;
  private final VisitBuffer draws;
  private final ServiceNode[] nodes;
  private final Station[] stations;
  private final int exit;
  private final double tolerance;
  private final boolean singleVisit;
  private final boolean plansRoutes;
  private final Returns returns;
  private final @Nullable JobObserver observer;

  /** Routed jobs that wait for the other completions at this instant. */
  private final JobList inTransit = new JobList();

  /** How many of those are going to each node. */
  private final int[] inbound;

  NetworkDynamics(
      Network network,
      RandomSources sources,
      OccupancySet occupancies,
      Policies policies,
      @Nullable JobObserver observer) {
    this.observer = observer;
    this.occupancies = occupancies;
    draws = sources.draws;
    tolerance = sources.tolerance;
    events = new EventList(clock, jobs, EventDrivenEngine.completionQueue(network), tolerance);
    List<ClassTraffic> classes = network.classes();
    exit = network.size();
    inbound = new int[exit];
    stations = new Station[classes.size() * exit];
    ServiceNode.Shared shared =
        new ServiceNode.Shared(clock, jobs, events, new JobHeap.Index(), occupancies, observer);
    nodes =
        network
            .all()
            .mapToObj(j -> new ServiceNode(network, j, shared, policies, sources))
            .toArray(ServiceNode[]::new);
    Map<List<?>, Router> routers = new HashMap<>();
    for (int number = 0; number < stations.length; number++) {
      int station = number;
      int j = number % exit;
      Router router =
          classes
              .get(number / exit)
              .dispatch(j)
              .map(
                  rule ->
                      routers.computeIfAbsent(
                          List.of(j, rule),
                          key -> policies.router(network, rule, station, sources)))
              .orElse(null);
      stations[number] = new Station(network, number, nodes[j], router, sources, occupancies);
    }
    singleVisit = network.isSingleVisit();
    plansRoutes = !singleVisit && network.isInfiniteServer() && network.features().isEmpty();
    returns = new Returns(network, stations, jobs, events, sources);
  }

  @Override
  public int population(int node) {
    return nodes[node].count() + inbound[node] + returns.dueAt(node);
  }

  Clock clock() {
    return clock;
  }

  /** Moves to time 0 of another path, as {@link Returns#restart} does. */
  void restart(boolean arrivalAtZero) {
    clock.reset();
    jobs.clear();
    events.clear();
    occupancies.clear();
    for (ServiceNode node : nodes) {
      node.restart();
    }
    for (Station station : stations) {
      if (station.router != null) {
        station.router.restart();
      }
    }
    returns.restart(arrivalAtZero);
  }

  /** A customer arrives from outside, now. */
  void arrive(int station) {
    enter(jobs.open(), stations[station]);
  }

  /** A customer is at a station from the start, without having arrived. */
  void place(int number) {
    JobRow job = jobs.open();
    Station station = stations[number];
    job.stayTag = JobObserver.UNOBSERVED;
    job.visitTag = JobObserver.UNOBSERVED;
    station.node.reserve();
    begin(job, station);
  }

  ServiceNode node(int j) {
    return nodes[j];
  }

  /** Forgets the first return that is due. */
  void dropReturn() {
    jobs.close(returns.take());
  }

  /** Whether a return is due. */
  boolean hasReturn() {
    return returns.isDue();
  }

  /** Admits the first return that is due. */
  void admitReturn() {
    JobRow job = returns.take();
    enter(job, job.station);
  }

  /**
   * Handles every event within a duration from now, its end included, and moves the clock on. It
   * stops early at an instant when a return is due.
   */
  void advance(double duration) {
    double end = clock.now + duration;
    if (tolerance > 0) {
      advanceWithTies(end);
      return;
    }
    while (!returns.isDue()) {
      JobRow job = events.removeBy(end);
      if (job == null) {
        clock.now = end;
        return;
      }
      handle(job);
    }
  }

  /** Returns about how many numbers {@link #moveOrigin} must adjust. */
  int size() {
    return jobs.used() + exit;
  }

  /**
   * Moves the clock's origin to the present in an empty system, unless a source outside has a time.
   */
  void moveOriginWhileEmpty() {
    if (!returns.hasSources()) {
      events.clear();
      occupancies.rewind(clock.now);
      clock.moveOrigin(clock.now);
    }
  }

  /**
   * Moves the clock's origin as near to the present as the pending events allow, and returns how
   * far.
   */
  double moveOrigin() {
    double amount = events.rewind();
    clock.moveOrigin(amount);
    occupancies.rewind(amount);
    jobs.rewind(amount);
    for (ServiceNode node : nodes) {
      node.rewind(amount);
    }
    return amount;
  }

  /** The clock stays where it is if only rounding would move it. */
  private void advanceWithTies(double end) {
    while (true) {
      JobRow job = events.removeTied();
      if (job != null) {
        handle(job);
      } else if (!inTransit.isEmpty()) {
        job = inTransit.removeFirst();
        inbound[job.route]--;
        move(job, job.station);
      } else if (returns.isDue()) {
        return;
      } else if (!events.reachInstantBy(end + tolerance)) {
        clock.now = end > clock.now + tolerance ? end : clock.now;
        return;
      }
    }
  }

  private void handle(JobRow job) {
    Station station = job.station;
    if (job.phase == JobRow.BEGUN) {
      complete(job, station);
    } else if (job.phase == JobRow.WAITING) {
      station.node.abandon(job, station);
      station.inSystem.recordAbandonment(job.totalWait, job.totalService);
      leave(job, station, JobObserver.Fate.ABANDONED);
    } else {
      returns.add(job, station);
    }
  }

  /**
   * A job begins its stay, or its cycle. A closed class's start node refuses none of its members.
   */
  private void enter(JobRow job, Station station) {
    station.inSystem.offer();
    job.station = station;
    if (observer != null) {
      job.stayTag = observer.beginStay(station.number);
    }
    if (!takesPlace(job, station)) {
      if (observer != null) {
        observer.endStay(station.number, job.stayTag, JobObserver.Fate.REFUSED, 0, 0, 0);
      }
      station.inSystem.refuse();
      if (singleVisit) {
        draws.next(station.number); // The nth arrival has the nth service, whoever is lost.
      }
      returns.release(job);
      return;
    }
    begin(job, station);
  }

  private void begin(JobRow job, Station station) {
    job.totalWait = 0;
    job.totalUntilStart = 0;
    job.totalService = 0;
    if (plansRoutes) {
      station.inSystem.recordCustomer(0, planRoute(job, station.here), 0);
    }
    if (!station.closed) {
      station.inSystem.enter(clock.now);
    }
    join(job, station);
  }

  private void complete(JobRow job, Station station) {
    station.node.finish(job, station);
    int next = station.router == null ? job.route : station.router.next(this);
    job.keepsPlace = next == station.here;
    if (!job.keepsPlace) {
      station.node.vacate(station);
    }
    if (next == station.end) {
      if (!singleVisit && !plansRoutes) { // Otherwise its times were known, and recorded, earlier.
        station.inSystem.recordCustomer(job.totalWait, job.totalService, job.totalUntilStart);
      }
      leave(job, station, JobObserver.Fate.SERVED);
      return;
    }
    job.route = next;
    if (tolerance > 0) {
      inbound[next]++;
      inTransit.addLast(job);
    } else {
      move(job, station);
    }
  }

  /** A routed job reaches its next node. */
  private void move(JobRow job, Station from) {
    Station station = stations[from.base + job.route];
    if (takesPlace(job, station)) {
      join(job, station);
    } else {
      station.inSystem.recordLoss(job.totalWait, job.totalService);
      leave(job, station, JobObserver.Fate.LOST);
    }
  }

  private boolean takesPlace(JobRow job, Station station) {
    if (observer != null) {
      job.visitTag = observer.beginVisit(station.number);
    }
    if (job.keepsPlace) {
      job.keepsPlace = false;
      if (station.atNode != null) {
        station.atNode.revisit();
      }
      return true;
    }
    boolean admitted = station.node.admit(station);
    if (observer != null && !admitted) {
      observer.endVisit(station.number, job.visitTag, JobObserver.Fate.REFUSED, 0, 0, 0);
    }
    return admitted;
  }

  private void join(JobRow job, Station station) {
    job.station = station;
    if (plansRoutes) {
      JobRow visit = jobs.get(job.nextVisit);
      job.service = visit.service;
      job.route = visit.route;
      job.nextVisit = visit.nextVisit;
      jobs.close(visit);
    } else {
      drawVisit(job, station.number);
    }
    station.node.join(job, station);
  }

  /** A job ends its stay, or its cycle. */
  private void leave(JobRow job, Station station, JobObserver.Fate fate) {
    if (observer != null) {
      observer.endStay(
          station.number, job.stayTag, fate, job.totalWait, job.totalService, job.totalUntilStart);
    }
    if (station.closed) {
      returns.add(job, stations[station.base + station.end]);
    } else {
      station.inSystem.leave(clock.now, fate == JobObserver.Fate.SERVED);
      returns.release(job);
    }
  }

  /** Draws all of a job's visits into a chain of rows, and returns their total service. */
  private double planRoute(JobRow job, int entry) {
    double total = 0;
    JobRow last = job;
    for (int node = entry; node != exit; node = last.route) {
      JobRow visit = jobs.open();
      drawVisit(visit, node);
      last.nextVisit = visit.id;
      total += visit.service;
      last = visit;
    }
    return total;
  }

  private void drawVisit(JobRow row, int station) {
    int slot = draws.next(station);
    row.service = draws.services[slot];
    row.route = draws.routes[slot];
  }
}
