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

  /** Removes the next to be served, who must exist, and returns it. */
  abstract JobRow takeNext();

  @Override
  public final void depart(JobRow job) {
    node.start(takeNext());
  }

  @Override
  public final void addServer() {
    node.start(takeNext());
  }

  @Override
  public final void removeServer() {
    throw new IllegalStateException("a service goes on to its end");
  }

  @Override
  public final boolean interrupts() {
    return false;
  }

  static class FirstCome extends Nonpreemptive {
    final JobList line = new JobList();

    FirstCome(ServiceNode node) {
      super(node);
    }

    @Override
    public void restart() {
      line.clear();
    }

    @Override
    public void arrive(JobRow job) {
      line.addLast(job);
    }

    @Override
    JobRow takeNext() {
      return line.removeFirst();
    }

    @Override
    public void abandon(JobRow job) {
      line.remove(job);
    }
  }

  static final class LastCome extends FirstCome {
    LastCome(ServiceNode node) {
      super(node);
    }

    @Override
    JobRow takeNext() {
      return line.removeLast();
    }
  }

  /**
   * Keeps a line for each priority, and a bit for each line in use, to find the first without a
   * branch.
   */
  static final class ByPriority extends Nonpreemptive {
    private final int[] levels;
    private final JobList[] lines;
    private final int[] lengths;
    private final long[] inUse;

    ByPriority(ServiceNode node, int[] levels) {
      super(node);
      this.levels = levels;
      lines =
          Stream.generate(JobList::new)
              .limit(Arrays.stream(levels).max().orElse(0) + 1L)
              .toArray(JobList[]::new);
      lengths = new int[lines.length];
      inUse = new long[lines.length / Long.SIZE + 1];
    }

    @Override
    public void restart() {
      for (JobList line : lines) {
        line.clear();
      }
      Arrays.fill(lengths, 0);
      Arrays.fill(inUse, 0);
    }

    @Override
    public void arrive(JobRow job) {
      int level = levels[job.station()];
      lines[level].addLast(job);
      lengths[level]++;
      inUse[level >> 6] |= 1L << level;
    }

    @Override
    JobRow takeNext() {
      int word = 0;
      while (inUse[word] == 0) {
        word++;
      }
      int level = word * Long.SIZE + Long.numberOfTrailingZeros(inUse[word]);
      shorten(level);
      return lines[level].removeFirst();
    }

    @Override
    public void abandon(JobRow job) {
      int level = levels[job.station()];
      shorten(level);
      lines[level].remove(job);
    }

    private void shorten(int level) {
      long emptied = (--lengths[level] - 1L) >>> 63;
      inUse[level >> 6] ^= emptied << level;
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
    public void arrive(JobRow job) {
      waiting.add(job.id, job.service(), arrivals++);
    }

    @Override
    JobRow takeNext() {
      return node.job(waiting.remove(waiting.first()));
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
    public void arrive(JobRow job) {
      if (size == waiting.length) {
        waiting = Arrays.copyOf(waiting, 2 * size);
      }
      job.mark = size;
      waiting[size++] = job.id;
    }

    @Override
    JobRow takeNext() {
      return node.job(remove(Math.min(size - 1, (int) (uniforms.next() * size))));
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
