package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.simulation.internal.engine.general.JobList;
import org.sojourn.simulation.internal.engine.general.JobRow;
import org.sojourn.simulation.internal.engine.general.Scheduler;
import org.sojourn.simulation.internal.engine.general.ServiceNode;

/**
 * A discipline that interrupts no service by itself, at a node whose servers leave on time. The
 * services that began last are stopped, and resume in their order before any other begins.
 */
final class PreemptedByShifts implements Scheduler {
  private final ServiceNode node;
  private final Nonpreemptive line;

  /** Both are in the order in which the services first began. */
  private final JobList serving = new JobList();

  private final JobList stopped = new JobList();
  private int busy;

  PreemptedByShifts(ServiceNode node, Nonpreemptive line) {
    this.node = node;
    this.line = line;
  }

  @Override
  public void restart() {
    line.restart();
    serving.clear();
    stopped.clear();
    busy = 0;
  }

  @Override
  public void arrive(JobRow job) {
    if (busy < node.servers()) {
      serve(job);
    } else {
      line.arrive(job);
    }
  }

  @Override
  public void depart(JobRow job) {
    serving.remove(job);
    if (--busy < Math.min(node.servers(), node.count())) {
      addServer();
    }
  }

  @Override
  public void abandon(JobRow job) {
    if (job.wasDismissed()) {
      stopped.remove(job);
    } else {
      line.abandon(job);
    }
  }

  @Override
  public void addServer() {
    serve(stopped.isEmpty() ? line.takeNext() : stopped.removeFirst());
  }

  @Override
  public void removeServer() {
    JobRow job = serving.removeLast();
    busy--;
    node.dismiss(job);
    stopped.addFirst(job);
  }

  @Override
  public boolean interrupts() {
    return true;
  }

  private void serve(JobRow job) {
    busy++;
    serving.addLast(job);
    node.start(job);
  }
}
