package org.sojourn.model.internal.time;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Schedule;

/** A period cut into steps. Their edges are summed in decimal, so that 0.1 and 0.2 end at 0.3. */
public final class Steps {
  private static final int MAX_STEPS = 100_000;

  private final List<Double> durations;
  private final double[] edges;

  /** Checks that there is a positive duration for each of so many values, which a fault names. */
  public Steps(String what, int values, double[] durations) {
    if (values != durations.length || values < 1 || values > MAX_STEPS) {
      throw new InputException(
          "there are %s %s and %s durations; give one duration for each, and from 1 to 100,000 of them"
              .formatted(values, what, durations.length));
    }
    this.durations = Arrays.stream(durations).boxed().toList();
    edges = new double[values + 1];
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < values; i++) {
      if (!(durations[i] > 0 && Double.isFinite(durations[i]))) {
        throw new InputException(
            "durations must be positive and finite, not " + Numbers.exact(durations[i]));
      }
      sum = sum.add(BigDecimal.valueOf(durations[i]));
      edges[i + 1] = sum.doubleValue();
    }
    if (!Double.isFinite(period())) {
      throw new InputException("the durations sum to more than a double holds; use a larger unit");
    }
  }

  /** Returns the steps of a schedule. */
  public static Steps of(Schedule schedule) {
    double[] durations = schedule.durations().stream().mapToDouble(Double::doubleValue).toArray();
    return new Steps("counts", durations.length, durations);
  }

  /** Returns a time modulo a period, in [0, period). */
  public static double phase(double time, double period) {
    double phase = Math.fma(-Math.floor(time / period), period, time);
    return phase >= 0 && phase < period ? phase : 0;
  }

  public int size() {
    return durations.size();
  }

  public List<Double> durations() {
    return durations;
  }

  /** Returns where step i begins; for i equal to the size, the period. */
  public double start(int i) {
    return edges[i];
  }

  public double period() {
    return edges[edges.length - 1];
  }

  /** Returns the step that holds a time. One within rounding of an edge is at that edge. */
  public int indexAt(double time) {
    int found = Arrays.binarySearch(edges, phase(time + 4 * Math.ulp(time), period()));
    return Math.min(size() - 1, found >= 0 ? found : -found - 2);
  }

  /** Returns the time average of a value that each step has. */
  public double average(IntToDoubleFunction value) {
    return IntStream.range(0, size())
        .mapToDouble(i -> value.applyAsDouble(i) * (durations.get(i) / period()))
        .sum();
  }

  /** Returns the durations as a list in a model file. */
  @Override
  public String toString() {
    return durations.stream().map(Numbers::exact).toList().toString();
  }
}
