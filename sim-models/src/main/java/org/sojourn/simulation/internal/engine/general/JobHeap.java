package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;

/**
 * Jobs in order of a key, and of a rank among equal keys. It is a binary heap that knows where each
 * job is, so that any can be removed in O(log n).
 */
public final class JobHeap {
  /** Each job's place and rank. Heaps that never hold the same job at once share one. */
  static final class Index {
    private int[] places = new int[0];
    private long[] ranks = new long[0];
  }

  private final Index index;
  private double[] keys = new double[4];
  private int[] jobs = new int[4];
  private int size;

  JobHeap(Index index) {
    this.index = index;
  }

  /** Whether there is no job. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the number of jobs. */
  public int size() {
    return size;
  }

  /** Whether a job is here. */
  public boolean contains(int job) {
    return job < index.places.length && index.places[job] < size && jobs[index.places[job]] == job;
  }

  /** Returns the first job, which must exist. */
  public int first() {
    return jobs[0];
  }

  /** Returns the job of lowest rank among those whose keys pass the least by at most a margin. */
  public int firstWithin(double margin) {
    return lowestRank(0, keys[0] + margin, jobs[0]);
  }

  private int lowestRank(int place, double limit, int best) {
    if (place >= size || keys[place] > limit) {
      return best;
    }
    int lowest = rank(jobs[place]) < rank(best) ? jobs[place] : best;
    return lowestRank(2 * place + 2, limit, lowestRank(2 * place + 1, limit, lowest));
  }

  /** Returns the least key, or positive infinity if there is no job. */
  public double firstKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** Adds a job that is not here. Of equal keys, the lowest rank goes first. */
  public void add(int job, double key, long rank) {
    if (size == jobs.length || job >= index.places.length) {
      grow(job);
    }
    index.ranks[job] = rank;
    siftUp(size++, job, key);
  }

  /** Removes a job that is here, and returns it. */
  public int remove(int job) {
    int hole = index.places[job];
    int last = --size;
    if (hole < last) {
      // The last job usually belongs near the bottom, so the hole goes all the way down first.
      for (int child = 2 * hole + 1; child < last; child = 2 * hole + 1) {
        child += child + 1 < last ? lesserOfPair(child) : 0;
        put(hole, jobs[child], keys[child]);
        hole = child;
      }
      siftUp(hole, jobs[last], keys[last]);
    }
    return job;
  }

  /** Subtracts an amount from every key. */
  public void shift(double amount) {
    for (int place = 0; place < size; place++) {
      keys[place] -= amount;
    }
  }

  /** Removes every job. */
  public void clear() {
    size = 0;
  }

  private long rank(int job) {
    return index.ranks[job];
  }

  /** Returns 0 or 1. Keys are compared by a sign bit, since a branch would be mispredicted. */
  private int lesserOfPair(int left) {
    double lead = keys[left + 1] - keys[left];
    if (Math.abs(lead) > 0) {
      return (int) (Double.doubleToRawLongBits(lead) >>> 63);
    }
    return rank(jobs[left + 1]) < rank(jobs[left]) ? 1 : 0;
  }

  private void siftUp(int from, int job, double key) {
    int hole = from;
    while (hole > 0) {
      int parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] == key && rank(jobs[parent]) <= rank(job))) {
        break;
      }
      put(hole, jobs[parent], keys[parent]);
      hole = parent;
    }
    put(hole, job, key);
  }

  private void put(int place, int job, double key) {
    keys[place] = key;
    jobs[place] = job;
    index.places[job] = place;
  }

  private void grow(int job) {
    if (size == jobs.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      jobs = Arrays.copyOf(jobs, 2 * size);
    }
    if (job >= index.places.length) {
      int length = Math.max(64, job + job / 2);
      index.places = Arrays.copyOf(index.places, length);
      index.ranks = Arrays.copyOf(index.ranks, length);
    }
  }
}
