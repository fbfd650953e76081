package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.simulation.internal.engine.general.JobHeap;
import org.sojourn.simulation.internal.engine.general.JobRow;
import org.sojourn.simulation.internal.engine.general.Scheduler;
import org.sojourn.simulation.internal.engine.general.ServiceNode;

/**
 * The disciplines under which the first c jobs in some order have the c servers. Those who wait are
 * in one heap, best first, and those in service in another, worst first, so an event costs O(log
 * n). A job's mark is its rank among equal keys.
 */
abstract class Preemptive implements Scheduler {
  final ServiceNode node;
  final JobHeap serving;
  private final JobHeap waiting;
  private long arrivals;

  Preemptive(ServiceNode node) {
    this.node = node;
    serving = node.newHeap();
    waiting = node.newHeap();
  }

  /** Returns the key of a job that waits. The least goes first. */
  abstract double waitingKey(JobRow job);

  /** Returns a key that orders the jobs in service in the same way. */
  double servingKey(JobRow job) {
    return waitingKey(job);
  }

  /** Returns the rank of the nth arrival. */
  long rank(long n) {
    return n;
  }

  /** Whether a job that has just come goes ahead of one in service. */
  abstract boolean displaces(JobRow arrival, JobRow served);

  /** Returns the job in service that is last in the order. */
  JobRow last() {
    return node.job(serving.first());
  }

  @Override
  public final void restart() {
    serving.clear();
    waiting.clear();
  }

  @Override
  public final void arrive(JobRow job) {
    job.mark = rank(arrivals++);
    if (node.count() <= node.servers()) {
      serve(job);
    } else if (!serving.isEmpty() && displaces(job, node.job(serving.first()))) {
      JobRow displaced = last();
      serving.remove(displaced.id);
      node.preempt(displaced);
      waiting.add(displaced.id, waitingKey(displaced), displaced.mark);
      serve(job);
    } else {
      waiting.add(job.id, waitingKey(job), job.mark);
    }
  }

  @Override
  public final void depart(JobRow job) {
    serving.remove(job.id);
    if (!waiting.isEmpty() && serving.size() < node.servers()) {
      addServer();
    }
  }

  @Override
  public final void addServer() {
    serve(node.job(waiting.remove(waiting.first())));
  }

  @Override
  public final void removeServer() {
    JobRow displaced = last();
    serving.remove(displaced.id);
    node.dismiss(displaced);
    waiting.add(displaced.id, waitingKey(displaced), displaced.mark);
  }

  @Override
  public final void abandon(JobRow job) {
    waiting.remove(job.id);
  }

  @Override
  public final boolean interrupts() {
    return true;
  }

  private void serve(JobRow job) {
    node.start(job);
    serving.add(job.id, -servingKey(job), -job.mark);
  }

  static final class ByPriority extends Preemptive {
    private final int[] levels;

    ByPriority(ServiceNode node, int[] levels) {
      super(node);
      this.levels = levels;
    }

    @Override
    double waitingKey(JobRow job) {
      return levels[job.station()];
    }

    @Override
    boolean displaces(JobRow arrival, JobRow served) {
      return levels[arrival.station()] < levels[served.station()];
    }
  }

  static final class LastCome extends Preemptive {
    LastCome(ServiceNode node) {
      super(node);
    }

    @Override
    double waitingKey(JobRow job) {
      return 0;
    }

    @Override
    long rank(long n) {
      return -n;
    }

    @Override
    boolean displaces(JobRow arrival, JobRow served) {
      return true;
    }
  }

  /**
   * Jobs in service all gain alike, so they keep the order of the times at which they will finish.
   */
  static final class ShortestRemaining extends Preemptive {
    /**
     * Waiting keys are multiples of this many tolerances, so that rounding seldom parts equal ones.
     */
    private static final double GRID = 1 << 10;

    private final double tolerance;

    ShortestRemaining(ServiceNode node, double tolerance) {
      super(node);
      this.tolerance = tolerance;
    }

    @Override
    double waitingKey(JobRow job) {
      return tolerance > 0 ? Math.rint(job.remaining() / (GRID * tolerance)) : job.remaining();
    }

    @Override
    double servingKey(JobRow job) {
      return job.finish();
    }

    @Override
    boolean displaces(JobRow arrival, JobRow served) {
      return arrival.finish() < served.finish() - tolerance;
    }

    @Override
    JobRow last() {
      return tolerance > 0 ? node.job(serving.firstWithin(tolerance)) : super.last();
    }

    @Override
    public void rewind(double amount) {
      serving.shift(-amount);
    }
  }
}
