package org.sojourn.core.internal.calendar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventQueueTest {
  /** Times are multiples of 2⁻¹⁰, so rewinding is exact and ties are common. */
  @ParameterizedTest
  @CsvSource({"3, 3", "300, 300", "40000, 40000", "60, 5000", "50000, 10"})
  void deliversWhatAPriorityQueueDoesWhateverItExpects(int expected, int pending) {
    EventQueue queue = new EventQueue(expected, 1);
    SplittableRandom random = new SplittableRandom(expected);
    for (int path = 0; path < 2; path++) {
      PriorityQueue<Double> reference = new PriorityQueue<>();
      List<Double> times = new ArrayList<>();
      double now = 0;
      double origin = 0;
      for (int step = 1; step <= 60_000; step++) {
        double stay = random.nextExponential() * (random.nextInt(50) == 0 ? 20 : 1) * pending;
        double time = now + Math.rint(stay * 1024) / 1024;
        queue.add(time - origin, times.size());
        times.add(time);
        reference.add(time);
        now += Math.rint(random.nextExponential() * 1024) / 1024;
        while (!reference.isEmpty() && reference.peek() <= now) {
          assertTrue(queue.hasEventBy(now - origin));
          assertEquals(reference.peek(), queue.firstTime() + origin);
          assertEquals(reference.poll(), times.get(queue.removeFirst()));
        }
        assertFalse(queue.hasEventBy(now - origin));
        if (step % 7_000 == 0) {
          origin += queue.rewind(now - origin);
        }
      }
      queue.clear();
    }
  }
}
