package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.simulation.internal.engine.general.JobHeap;
import org.sojourn.simulation.internal.engine.general.JobRow;
import org.sojourn.simulation.internal.engine.general.Scheduler;
import org.sojourn.simulation.internal.engine.general.ServiceNode;

/**
 * Serves each of n jobs at the speed min(1, c/n). All gain service alike, so a job's key, the
 * service attained at which it will finish, never changes, and an event costs O(log n): this is the
 * virtual time of Parekh and Gallager (1993).
 */
final class ProcessorSharing implements Scheduler {
  private final ServiceNode node;
  private final JobHeap finishes;
  private final double tolerance;

  /** The service, and the wait, of a job that had been here all along. */
  private double attained;

  private double lag;
  private double speed = 1;
  private double lastChange;
  private int sinceShift;
  private long arrivals;

  /**
   * A job with no more service left than the tolerance is done, even if the last server has gone.
   */
  ProcessorSharing(ServiceNode node, double tolerance) {
    this.tolerance = tolerance;
    this.node = node;
    finishes = node.newHeap();
  }

  @Override
  public void restart() {
    finishes.clear();
    sinceShift = 0;
  }

  @Override
  public void arrive(JobRow job) {
    if (finishes.isEmpty()) {
      attained = 0;
      lag = 0;
      lastChange = node.now();
    } else {
      catchUp();
      node.postpone(node.job(finishes.first()));
    }
    if (++sinceShift > node.count()) { // Keys stay small, at a constant cost for each job.
      finishes.shift(attained);
      attained = 0;
      sinceShift = 0;
    }
    node.addWait(job, -lag);
    finishes.add(job.id, attained + job.service(), arrivals++);
    scheduleFirst();
  }

  @Override
  public void depart(JobRow job) {
    catchUp();
    finishes.remove(job.id);
    node.addWait(job, lag);
    if (!finishes.isEmpty()) {
      scheduleFirst();
    }
  }

  @Override
  public void addServer() {
    changeSpeed();
  }

  @Override
  public void removeServer() {
    changeSpeed();
  }

  @Override
  public void abandon(JobRow job) {
    throw new IllegalStateException("under sharing every service begins at once");
  }

  @Override
  public boolean interrupts() {
    return true;
  }

  @Override
  public void rewind(double amount) {
    lastChange -= amount;
  }

  private void changeSpeed() {
    catchUp();
    node.postpone(node.job(finishes.first()));
    scheduleFirst();
  }

  private void catchUp() {
    double elapsed = node.now() - lastChange;
    attained += speed * elapsed;
    lag += (1 - speed) * elapsed;
    lastChange = node.now();
  }

  private void scheduleFirst() {
    speed = Math.min(1, (double) node.servers() / node.count());
    double left = finishes.firstKey() - attained;
    if (speed > 0 || left <= tolerance) {
      node.finishIn(node.job(finishes.first()), speed > 0 ? left / speed : 0);
    }
  }
}
