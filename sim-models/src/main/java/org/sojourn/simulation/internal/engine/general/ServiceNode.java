package org.sojourn.simulation.internal.engine.general;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;

/**
 * The servers of one node, as its {@link Scheduler} works them.
 *
 * <p>A discipline that gives a job a whole server calls {@link #start} and {@link #preempt}, and
 * the node keeps the job's remaining service and its wait. One that shares the servers keeps those
 * itself, and calls {@link #finishIn}, {@link #postpone} and {@link #addWait}. It need schedule
 * only the job that will finish first, so an event costs O(log n) however many share.
 */
public final class ServiceNode {
  private final int servers;
  private final int capacity;
  private final Clock clock;
  private final JobRows jobs;
  private final EventList events;
  private final JobHeap.Index heapIndex;
  private final Occupancy system;
  private final @Nullable Occupancy watch;

  /** Where visits are recorded: with the system, if a visit is all of a customer's stay. */
  private final @Nullable Occupancy visits;

  private final Scheduler discipline;
  private final boolean interrupts;

  /** The places taken. A job that is routed straight back keeps its own meanwhile. */
  private int present;

  private int count;
  private double lastChange;

  /** What all the nodes of an engine share. */
  record Shared(
      Clock clock,
      JobRows jobs,
      EventList events,
      JobHeap.Index heapIndex,
      OccupancySet occupancies) {}

  ServiceNode(Network network, int index, Shared shared, Policies policies) {
    servers = network.node(index).servers();
    capacity = network.node(index).capacity();
    clock = shared.clock();
    jobs = shared.jobs();
    events = shared.events();
    heapIndex = shared.heapIndex();
    system = shared.occupancies().system;
    watch = shared.occupancies().at(index);
    visits = network.isSingleVisit() ? system : watch;
    discipline = policies.discipline(network, index, this);
    interrupts = discipline.interrupts();
  }

  /** Returns the number of servers. */
  public int servers() {
    return servers;
  }

  /** Returns the number of jobs here, waiting or in service. */
  public int count() {
    return count;
  }

  /** Returns the time since a job last arrived or departed; 0 if the node was empty. */
  public double elapsed() {
    return clock.now - lastChange;
  }

  /** Returns the whole service that a job requires here. */
  public double service(int job) {
    return jobs.service[job];
  }

  /** Returns what a job that has a whole server, or waits for one, still requires. */
  public double remaining(int job) {
    double served = events.isScheduled(job) ? clock.now - jobs.since[job] : 0;
    return Math.max(0, jobs.remaining[job] - served);
  }

  /** Returns an empty list. Call it only from a discipline's constructor. */
  public JobList newList() {
    return new JobList(jobs);
  }

  /** Returns an empty heap. A job is in at most one of these. */
  public JobHeap newHeap() {
    return new JobHeap(heapIndex);
  }

  /** Gives a waiting job a server, to begin or to resume its service. */
  public void start(int job) {
    double now = clock.now;
    jobs.waited[job] += now - jobs.since[job];
    jobs.since[job] = now;
    events.schedule(job, jobs.remaining[job]);
    if (!interrupts) {
      recordVisit(job);
    }
  }

  /** Takes its server from a job, which keeps the service that it has had. */
  public void preempt(int job) {
    jobs.remaining[job] = remaining(job);
    jobs.since[job] = clock.now;
    postpone(job);
  }

  /** Makes a job's service end after a delay, in place of any end set before. */
  public void finishIn(int job, double delay) {
    postpone(job);
    events.schedule(job, Math.max(0, delay));
  }

  /** Cancels the end of a job's service, if one is set. */
  public void postpone(int job) {
    if (!interrupts) {
      throw new IllegalStateException("the discipline has not declared that it interrupts");
    }
    events.cancel(job);
  }

  /** Adds to a job's wait, up to and including its departure. Only the sum must not be negative. */
  public void addWait(int job, double amount) {
    jobs.waited[job] += amount;
  }

  boolean interrupts() {
    return interrupts;
  }

  /** Gives a job a place, or returns false if there is none. */
  boolean admit() {
    boolean full = present == capacity;
    if (watch != null) {
      watch.collector.recordArrivals(1);
      if (full) {
        watch.collector.recordLoss();
      } else {
        watch.enter(clock.now);
      }
    }
    present += full ? 0 : 1;
    return !full;
  }

  /** Hands the discipline a job that has a place, and whose service has been drawn. */
  void join(int job) {
    double now = clock.now;
    jobs.remaining[job] = jobs.service[job];
    jobs.since[job] = now;
    jobs.waited[job] = 0;
    if (count == 0) {
      lastChange = now;
    }
    if (++count > servers) {
      changeQueue(1);
    }
    discipline.arrive(job);
    lastChange = now;
  }

  /** Ends a job's service. It keeps its place until it is routed. */
  void finish(int job) {
    if (count-- > servers) {
      changeQueue(-1);
    }
    discipline.depart(job);
    lastChange = clock.now;
    if (interrupts) {
      recordVisit(job);
    }
  }

  /** A job that has been served gives up its place. */
  void vacate() {
    present--;
    if (watch != null) {
      watch.leave(clock.now, true);
    }
  }

  /** A job that has been served keeps its place, to come straight back. */
  void revisit() {
    if (watch != null) {
      watch.revisit();
    }
  }

  void rewind(double amount) {
    lastChange -= amount;
  }

  void restart(PathId pathId) {
    present = 0;
    count = 0;
    discipline.restart(pathId);
  }

  /** A visit is recorded as soon as its wait is known. */
  private void recordVisit(int job) {
    double wait = jobs.waited[job];
    double service = jobs.service[job];
    jobs.totalWait[job] += wait;
    jobs.totalService[job] += service;
    if (visits != null) {
      visits.recordVisit(wait, service);
    }
  }

  /** The queue is the jobs beyond the servers. Under sharing too, its area is the sum of waits. */
  private void changeQueue(int change) {
    system.changeQueue(clock.now, change);
    if (watch != null) {
      watch.changeQueue(clock.now, change);
    }
  }
}
