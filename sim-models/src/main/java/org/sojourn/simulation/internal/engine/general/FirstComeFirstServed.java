package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/** Serves jobs in the order of their arrival. */
final class FirstComeFirstServed implements Scheduler {
  private final ServiceNode node;
  private final JobList line;

  FirstComeFirstServed(ServiceNode node) {
    this.node = node;
    line = node.newList();
  }

  @Override
  public void restart(PathId pathId) {
    line.clear();
  }

  @Override
  public void arrive(int job) {
    if (node.count() <= node.servers()) {
      node.start(job);
    } else {
      line.addLast(job);
    }
  }

  @Override
  public void depart(int job) {
    if (!line.isEmpty()) {
      node.start(line.remove(line.first()));
    }
  }

  @Override
  public boolean interrupts() {
    return false;
  }
}
