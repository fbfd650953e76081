package org.sojourn.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.model.internal.time.Steps;

/** A number of servers that changes in steps, and repeats. It is immutable. */
public final class Schedule {
  private final List<Integer> counts;
  private final Steps steps;

  private Schedule(int[] counts, double[] durations) {
    this.counts = Arrays.stream(counts).boxed().toList();
    steps = new Steps("counts", counts.length, durations);
  }

  /**
   * Returns the schedule that has each count in turn, for its duration.
   *
   * @throws InputException unless the counts are from 0 to 1e9, not all 0, and have a positive
   *     duration each
   */
  public static Schedule of(int[] counts, double[] durations) {
    Schedule schedule = new Schedule(counts, durations);
    if (Arrays.stream(counts).anyMatch(count -> count < 0 || count > 1e9)) {
      throw new InputException("a schedule's counts must be whole numbers from 0 to 1e9");
    }
    if (Arrays.stream(counts).allMatch(count -> count == 0)) {
      throw new InputException("a schedule needs a count above 0, or nobody would be served");
    }
    return schedule;
  }

  /** Returns the counts in order. */
  public List<Integer> counts() {
    return counts;
  }

  /** Returns how long each count lasts. */
  public List<Double> durations() {
    return steps.durations();
  }

  /** Returns the time after which the schedule repeats. */
  public double period() {
    return steps.period();
  }

  /** Returns the count at a time. At a change it is the count that begins there. */
  public int at(double time) {
    return counts.get(steps.indexAt(time));
  }

  /** Returns the average count over a period. */
  public double mean() {
    return steps.average(counts::get);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule that
        && counts.equals(that.counts)
        && durations().equals(that.durations());
  }

  @Override
  public int hashCode() {
    return Objects.hash(counts, durations());
  }

  /** Returns the schedule in the syntax of model files. */
  @Override
  public String toString() {
    return "schedule(counts=" + counts + ", durations=" + steps + ")";
  }
}
