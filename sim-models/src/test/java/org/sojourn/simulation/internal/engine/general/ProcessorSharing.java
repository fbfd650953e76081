package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/**
 * Serves each of n jobs at the speed min(1, c/n). All gain service alike, so a job's key, the
 * service attained at which it will finish, never changes, and an event costs O(log n).
 */
final class ProcessorSharing implements Scheduler {
  private final ServiceNode node;
  private final JobHeap finishes;

  /** The service, and the wait, of a job that had been here all along. */
  private double attained;

  private double lag;
  private double speed = 1;
  private int sinceShift;

  ProcessorSharing(ServiceNode node) {
    this.node = node;
    finishes = node.newHeap();
  }

  @Override
  public void restart(PathId pathId) {
    finishes.clear();
    sinceShift = 0;
  }

  @Override
  public void arrive(int job) {
    if (finishes.isEmpty()) {
      attained = 0;
      lag = 0;
    } else {
      catchUp();
      node.postpone(finishes.first());
    }
    if (++sinceShift > node.count()) { // Keys stay small, at a constant cost for each job.
      finishes.shift(attained);
      attained = 0;
      sinceShift = 0;
    }
    node.addWait(job, -lag);
    finishes.add(job, attained + node.service(job), 0);
    scheduleFirst();
  }

  @Override
  public void depart(int job) {
    catchUp();
    node.addWait(finishes.remove(job), lag);
    if (!finishes.isEmpty()) {
      scheduleFirst();
    }
  }

  @Override
  public boolean interrupts() {
    return true;
  }

  private void catchUp() {
    attained += speed * node.elapsed();
    lag += (1 - speed) * node.elapsed();
  }

  private void scheduleFirst() {
    speed = Math.min(1, (double) node.servers() / node.count());
    node.finishIn(finishes.first(), (finishes.firstKey() - attained) / speed);
  }
}
