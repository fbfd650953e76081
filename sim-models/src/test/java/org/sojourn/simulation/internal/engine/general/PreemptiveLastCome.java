package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/** Last come, first served on one server; an interrupted service resumes. */
final class PreemptiveLastCome implements Scheduler {
  private final ServiceNode node;
  private final JobList stack;

  PreemptiveLastCome(ServiceNode node) {
    this.node = node;
    stack = node.newList();
  }

  @Override
  public void restart(PathId pathId) {
    stack.clear();
  }

  @Override
  public void arrive(int job) {
    if (!stack.isEmpty()) {
      node.preempt(stack.last());
    }
    stack.addLast(job);
    node.start(job);
  }

  @Override
  public void depart(int job) {
    stack.remove(job);
    if (!stack.isEmpty()) {
      node.start(stack.last());
    }
  }

  @Override
  public boolean interrupts() {
    return true;
  }
}
