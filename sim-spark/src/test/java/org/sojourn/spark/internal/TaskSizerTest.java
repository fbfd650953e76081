package org.sojourn.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** The sizes of tasks, at any speed and on any cluster. */
class TaskSizerTest {
  @Property(seed = "1", tries = 200)
  void aLongRunFillsEveryCoreWithTasksOfSeconds(
      @ForAll @LongRange(min = 100_000, max = 200_000_000) long speed,
      @ForAll @IntRange(min = 1, max = 1_000) int cores) {
    TaskSizer pace = new TaskSizer();
    pace.record(speed, 1);
    long tenMinutes = 600 * speed * cores;

    double seconds = (double) pace.taskLength(tenMinutes, cores) / speed;

    assertTrue(seconds >= 2 && seconds <= 20, seconds + " s");
    assertEquals(2 * cores, pace.window(tenMinutes, cores, 2 * cores));
  }

  @Property(seed = "2", tries = 200)
  void aRunNeverLooksFarBeyondWhatItHasDone(
      @ForAll @LongRange(min = 100_000, max = 200_000_000) long speed,
      @ForAll @IntRange(min = 1, max = 1_000) int cores,
      @ForAll @LongRange(max = 1_000_000_000) long done) {
    TaskSizer pace = new TaskSizer();
    pace.record(speed, 1);

    long ahead = pace.window(done, cores, 2 * cores) * pace.taskLength(done, cores);

    assertTrue(ahead > 0 && ahead <= Math.max(20_000, 4 * done), ahead + " customers");
  }
}
