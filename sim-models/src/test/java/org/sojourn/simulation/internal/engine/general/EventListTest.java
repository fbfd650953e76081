package org.sojourn.simulation.internal.engine.general;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.internal.calendar.EventQueue;

class EventListTest {
  /**
   * Most events are cancelled, so the queue is rebuilt often. Delays are multiples of 2⁻²⁰, so the
   * plain array of absolute times is exact. The two sizes give a queue without and with a wheel.
   */
  @ParameterizedTest
  @ValueSource(ints = {5, 300})
  void onlyUncancelledEventsHappenAndEachAtItsTime(int size) {
    SplittableRandom random = new SplittableRandom(1);
    Clock clock = new Clock();
    JobRows jobs = new JobRows();
    EventList events = new EventList(clock, jobs, new EventQueue(size, size), 0);
    double[] due = new double[size];
    for (int job = 0; job < size; job++) {
      due[jobs.open().id] = Double.POSITIVE_INFINITY;
    }
    int happened = 0;
    for (int step = 0; step < 20_000; step++) {
      int moved = random.nextInt(size);
      double delay = Math.scalb((double) random.nextInt(1 << 20), random.nextBoolean() ? -20 : -8);
      events.cancel(jobs.get(moved));
      events.schedule(jobs.get(moved), delay);
      due[moved] = clock.time() + delay;
      if (step % 10 == 0) {
        double end = clock.now + 0.125;
        for (JobRow job = events.removeBy(end); job != null; job = events.removeBy(end)) {
          assertEquals(due[job.id], clock.time());
          due[job.id] = Double.POSITIVE_INFINITY;
          happened++;
        }
        clock.now = end;
        assertTrue(Arrays.stream(due).allMatch(time -> time > clock.time()));
      }
      if (step % 1_000 == 0) {
        double amount = events.rewind();
        clock.moveOrigin(amount);
        jobs.rewind(amount);
      }
    }
    assertTrue(happened > 100);
  }

  @Test
  void anEventOfThisInstantCanStillBeCancelled() {
    JobRows jobs = new JobRows();
    EventList events = new EventList(new Clock(), jobs, new EventQueue(1, 1), 1e-9);
    for (double delay : new double[] {0.1 * 3, 0.3, 0.7 - 0.4}) {
      events.schedule(jobs.open(), delay);
    }
    assertTrue(events.reachInstantBy(1));
    assertEquals(jobs.get(0), events.removeTied());
    events.cancel(jobs.get(1));
    assertEquals(jobs.get(2), events.removeTied());
    assertEquals(null, events.removeTied());
  }
}
