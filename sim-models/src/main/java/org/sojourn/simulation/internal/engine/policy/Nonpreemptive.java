package org.sojourn.simulation.internal.engine.policy;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.simulation.internal.engine.general.JobHeap;
import org.sojourn.simulation.internal.engine.general.JobList;
import org.sojourn.simulation.internal.engine.general.JobRow;
import org.sojourn.simulation.internal.engine.general.Scheduler;
import org.sojourn.simulation.internal.engine.general.ServiceNode;

/** The disciplines that never interrupt a service. They differ only in who is taken next. */
abstract class Nonpreemptive implements Scheduler {
  final ServiceNode node;

  Nonpreemptive(ServiceNode node) {
    this.node = node;
  }

  /** Adds a job to those who wait. */
  abstract void add(JobRow job);

  /** Removes the next to be served, who must exist, and returns its number. */
  abstract int takeNext();

  @Override
  public final void arrive(JobRow job) {
    if (node.count() <= node.servers()) {
      node.start(job);
    } else {
      add(job);
    }
  }

  @Override
  public final void depart(JobRow job) {
    if (node.count() >= node.servers()) {
      node.start(node.job(takeNext()));
    }
  }

  @Override
  public final boolean interrupts() {
    return false;
  }

  static class FirstCome extends Nonpreemptive {
    final JobList line;

    FirstCome(ServiceNode node) {
      super(node);
      line = node.newList();
    }

    @Override
    public void restart() {
      line.clear();
    }

    @Override
    void add(JobRow job) {
      line.addLast(job.id);
    }

    @Override
    int takeNext() {
      return line.remove(line.first());
    }

    @Override
    public void abandon(JobRow job) {
      line.remove(job.id);
    }
  }

  static final class LastCome extends FirstCome {
    LastCome(ServiceNode node) {
      super(node);
    }

    @Override
    int takeNext() {
      return line.remove(line.last());
    }
  }

  /** Keeps a line for each priority. */
  static final class ByPriority extends Nonpreemptive {
    private final int[] levels;
    private final JobList[] lines;

    ByPriority(ServiceNode node, int[] levels) {
      super(node);
      this.levels = levels;
      lines =
          Stream.generate(node::newList)
              .limit(Arrays.stream(levels).max().orElse(0) + 1L)
              .toArray(JobList[]::new);
    }

    @Override
    public void restart() {
      for (JobList line : lines) {
        line.clear();
      }
    }

    @Override
    void add(JobRow job) {
      lines[levels[job.station()]].addLast(job.id);
    }

    @Override
    int takeNext() {
      int level = 0;
      while (lines[level].isEmpty()) {
        level++;
      }
      return lines[level].remove(lines[level].first());
    }

    @Override
    public void abandon(JobRow job) {
      lines[levels[job.station()]].remove(job.id);
    }
  }

  static final class ShortestFirst extends Nonpreemptive {
    private final JobHeap waiting;
    private long arrivals;

    ShortestFirst(ServiceNode node) {
      super(node);
      waiting = node.newHeap();
    }

    @Override
    public void restart() {
      waiting.clear();
    }

    @Override
    void add(JobRow job) {
      waiting.add(job.id, job.service(), arrivals++);
    }

    @Override
    int takeNext() {
      return waiting.remove(waiting.first());
    }

    @Override
    public void abandon(JobRow job) {
      waiting.remove(job.id);
    }
  }

  /** Keeps those who wait in an array without gaps. A job's mark is its place there. */
  static final class AtRandom extends Nonpreemptive {
    private final Variates uniforms;
    private int[] waiting = new int[16];
    private int size;

    AtRandom(ServiceNode node, Variates uniforms) {
      super(node);
      this.uniforms = uniforms;
    }

    @Override
    public void restart() {
      size = 0;
    }

    @Override
    void add(JobRow job) {
      if (size == waiting.length) {
        waiting = Arrays.copyOf(waiting, 2 * size);
      }
      job.mark = size;
      waiting[size++] = job.id;
    }

    @Override
    int takeNext() {
      return remove(Math.min(size - 1, (int) (uniforms.next() * size)));
    }

    @Override
    public void abandon(JobRow job) {
      remove((int) job.mark);
    }

    private int remove(int place) {
      int id = waiting[place];
      waiting[place] = waiting[--size];
      node.job(waiting[place]).mark = place;
      return id;
    }
  }
}
