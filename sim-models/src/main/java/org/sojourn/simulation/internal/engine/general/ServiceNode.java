package org.sojourn.simulation.internal.engine.general;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * The servers of one node, as its {@link Scheduler} works them.
 *
 * <p>A scheduler that gives a job a whole server calls {@link #start} and {@link #preempt}, and the
 * node keeps the job's remaining service and its wait. One that shares the servers keeps those
 * itself, and calls {@link #finishIn}, {@link #postpone} and {@link #addWait}. It need schedule
 * only the job that will finish first, so an event costs O(log n) however many share.
 */
public final class ServiceNode {
  private final int index;
  private final int capacity;
  private final Clock clock;
  private final JobRows jobs;
  private final EventList events;
  private final JobHeap.Index heapIndex;

  /** Those who count the waiting of all classes; null if nobody does. */
  private final Occupancy @Nullable [] queues;

  private final Scheduler scheduler;
  private final boolean interrupts;

  /** The places taken. A job that is routed straight back keeps its own meanwhile. */
  private int present;

  private int count;

  /** The servers on duty. Any beyond those scheduled are busy, and leave as services end. */
  private int servers;

  private int scheduled;
  private final @Nullable JobObserver observer;

  /** What all the nodes of an engine share. */
  record Shared(
      Clock clock,
      JobRows jobs,
      EventList events,
      JobHeap.Index heapIndex,
      OccupancySet occupancies,
      @Nullable JobObserver observer) {}

  ServiceNode(Network network, int index, Shared shared, Policies policies, RandomSources sources) {

    this.index = index;
    servers = network.node(index).servers();
    scheduled = servers;
    observer = shared.observer();
    capacity = network.node(index).capacity();
    clock = shared.clock();
    jobs = shared.jobs();
    events = shared.events();
    heapIndex = shared.heapIndex();
    Occupancy[] counting =
        Stream.of(shared.occupancies().system, shared.occupancies().at(index))
            .filter(each -> each != null && each.followsQueue())
            .toArray(Occupancy[]::new);
    queues = counting.length == 0 ? null : counting;
    scheduler = policies.scheduler(network, index, this, sources);
    interrupts = scheduler.interrupts();
  }

  /** Returns the number of servers on duty. */
  public int servers() {
    return servers;
  }

  /** Returns the number of jobs here, waiting or in service. */
  public int count() {
    return count;
  }

  /** Returns the present, from the clock's origin. */
  public double now() {
    return clock.now;
  }

  /** Returns the job that a heap holds by this number. */
  public JobRow job(int id) {
    return jobs.get(id);
  }

  /** Returns an empty heap. A job is in at most one of these. */
  public JobHeap newHeap() {
    return new JobHeap(heapIndex);
  }

  /** Gives a waiting job a server, to begin or to resume its service. */
  public void start(JobRow job) {
    Station station = job.station;
    double now = clock.now;
    job.waited += now - job.since;
    job.since = now;
    if (job.phase == JobRow.WAITING) {
      job.phase = JobRow.BEGUN;
      job.untilStart = job.dismissed ? job.untilStart : job.waited;
      if (events.isScheduled(job)) {
        events.cancel(job);
      }
    }
    station.changeQueue(now, -1);
    report(station, 0, -1);
    events.schedule(job, job.remaining);
    if (!interrupts) {
      recordVisit(job, station, job.waited, job.waited);
    }
  }

  /** Takes its server from a job, which keeps the service that it has had. */
  public void preempt(JobRow job) {
    job.remaining = Math.max(0, job.remaining - (clock.now - job.since));
    job.since = clock.now;
    job.station.changeQueue(clock.now, 1);
    report(job.station, 0, 1);
    postpone(job);
  }

  /** Does the same because the server leaves, so that the job waits with fresh patience. */
  public void dismiss(JobRow job) {
    preempt(job);
    job.phase = JobRow.WAITING;
    job.dismissed = true;
    if (job.station.freshPatience != null) {
      events.schedule(job, job.station.freshPatience.next());
    }
  }

  /** Makes the service of a job that has no end set end after a delay. */
  public void finishIn(JobRow job, double delay) {
    job.phase = JobRow.BEGUN;
    events.schedule(job, Math.max(0, delay));
  }

  /** Cancels the end of a job's service, if one is set. */
  public void postpone(JobRow job) {
    if (!interrupts) {
      throw new IllegalStateException("the scheduler has not declared that it interrupts");
    }
    events.cancel(job);
  }

  /** Adds to a job's wait, up to and including its departure. Only the sum must not be negative. */
  public void addWait(JobRow job, double amount) {
    job.waited += amount;
  }

  /** Sets the servers scheduled. Idle ones beyond them leave, and new ones take waiting jobs. */
  void schedule(int staff) {
    scheduled = staff;
    while (servers < staff && count > servers) {
      servers++;
      scheduler.addServer();
    }
    servers = Math.max(staff, Math.min(count, servers));
    reportStaff();
  }

  /** Makes the busy servers beyond those scheduled leave at once. */
  void preemptSurplus() {
    while (servers > scheduled) {
      servers--;
      scheduler.removeServer();
    }
    reportStaff();
  }

  /** Gives a place to a job that is here from the start. */
  void reserve() {
    present++;
  }

  /** Gives an arrival a place, or returns false if there is none or it refuses to join. */
  boolean admit(Station station) {
    boolean refused = station.balks(present) || present == capacity;
    Watch watch = station.atNode;
    if (watch != null) {
      watch.offer();
      if (refused) {
        watch.refuse();
      } else {
        watch.enter(clock.now);
      }
    }
    present += refused ? 0 : 1;
    return !refused;
  }

  /**
   * Hands the scheduler a job that has a place, and whose service has been drawn. Each job draws
   * its patience, needed or not, so that the nth has the same one however many servers there are.
   */
  void join(JobRow job, Station station) {
    double patience = station.patience == null ? Double.NaN : station.patience.next();
    if (++count <= servers && !interrupts) {
      job.phase = JobRow.BEGUN;
      events.schedule(job, job.service);
      report(station, 1, 0);
      recordVisit(job, station, 0, 0);
      return;
    }
    double now = clock.now;
    job.phase = JobRow.WAITING;
    job.remaining = job.service;
    job.since = now;
    job.waited = 0;
    job.untilStart = 0;
    job.dismissed = false;
    report(station, 1, 1);
    changeQueue(count, 1);
    station.changeQueue(now, 1);
    scheduler.arrive(job);
    if (station.patience != null && job.phase == JobRow.WAITING) {
      events.schedule(job, patience);
    }
  }

  /** Ends a job's service. It keeps its place until it is routed. */
  void finish(JobRow job, Station station) {
    boolean retires = servers > scheduled;
    if (observer != null) {
      observer.complete(station.number);
      observer.change(station.number, -1, 0);
    }
    if (retires) {
      servers--;
      reportStaff();
    }
    if ((count-- > servers && !retires) || interrupts) {
      changeQueue(count + 1, -1);
      scheduler.depart(job);
      if (interrupts) {
        recordVisit(job, station, job.waited, job.untilStart);
      }
    }
  }

  /** A job runs out of patience, and gives up its place. */
  void abandon(JobRow job, Station station) {
    double wait = job.waited + (clock.now - job.since);
    job.totalWait += wait;
    if (observer != null) {
      observer.change(station.number, -1, -1);
      observer.endVisit(station.number, job.visitTag, JobObserver.Fate.ABANDONED, wait, 0, 0);
    }
    changeQueue(count--, -1);
    station.changeQueue(clock.now, -1);
    scheduler.abandon(job);
    present--;
    if (station.atNode != null) {
      station.atNode.recordAbandonment(wait, 0);
      station.atNode.leave(clock.now, false);
    }
  }

  /** A job that has been served gives up its place. */
  void vacate(Station station) {
    present--;
    if (station.atNode != null) {
      station.atNode.leave(clock.now, true);
    }
  }

  void rewind(double amount) {
    scheduler.rewind(amount);
  }

  void restart() {
    present = 0;
    count = 0;
    scheduler.restart();
  }

  /** A visit is recorded as soon as its wait is known. */
  private void recordVisit(JobRow job, Station station, double wait, double untilStart) {
    job.totalWait += wait;
    job.totalUntilStart += untilStart;
    job.totalService += job.service;
    if (station.visits != null) {
      station.visits.recordVisit(wait, job.service, untilStart);
    }
    if (observer != null) {
      observer.endVisit(
          station.number, job.visitTag, JobObserver.Fate.SERVED, wait, job.service, untilStart);
    }
  }

  private void report(Station station, int arriving, int waiting) {
    if (observer != null) {
      observer.change(station.number, arriving, waiting);
    }
  }

  private void reportStaff() {
    if (observer != null) {
      observer.staff(index, servers);
    }
  }

  /**
   * The nth job comes or goes. The queue is the jobs beyond the servers: under sharing too, its
   * area is the sum of the waits.
   */
  private void changeQueue(int n, int change) {
    if (queues != null && n > servers) {
      for (Occupancy queue : queues) {
        queue.changeQueue(clock.now, change);
      }
    }
  }
}
