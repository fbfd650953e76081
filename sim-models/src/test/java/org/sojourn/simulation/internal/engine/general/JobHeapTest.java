package org.sojourn.simulation.internal.engine.general;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class JobHeapTest {
  @Test
  void followsASortedSetThroughRemovalsAndEqualKeys() {
    SplittableRandom random = new SplittableRandom(1);
    double[] keys = new double[200];
    long[] ranks = new long[keys.length];
    TreeSet<Integer> sorted =
        new TreeSet<>(
            Comparator.<Integer>comparingDouble(job -> keys[job])
                .thenComparingLong(job -> ranks[job]));
    JobHeap heap = new JobHeap(new JobHeap.Index());
    boolean[] held = new boolean[keys.length];
    for (int step = 1; step <= 10_000; step++) {
      int job = step % 5 == 0 && !sorted.isEmpty() ? sorted.first() : random.nextInt(keys.length);
      assertEquals(held[job], heap.contains(job));
      if (held[job]) {
        sorted.remove(heap.remove(job));
      } else {
        keys[job] = random.nextInt(-10, 10);
        ranks[job] = random.nextBoolean() ? step : -step;
        heap.add(job, keys[job], ranks[job]);
        sorted.add(job);
      }
      held[job] = !held[job];
      assertEquals(sorted.isEmpty() ? -1 : sorted.first(), heap.isEmpty() ? -1 : heap.first());
    }
  }
}
