package org.sojourn.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;

class SamplePathTest {
  /** The second method works in whole ticks, where ties are exact; the first sees tenths. */
  @Property(seed = "1", tries = 200)
  void agreesWithCountingTickByTick(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int servers) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 40;
    int[] arrivals = random.ints(n, 0, 100).toArray();
    int[] services = random.ints(n, 0, 8).toArray();
    int first = Arrays.stream(arrivals).min().orElseThrow();
    int last = Arrays.stream(arrivals).max().orElseThrow();
    int[] free = new int[servers];
    int[] present = new int[1000];
    long waited = 0;
    int busyPeriods = 0;
    for (int i :
        IntStream.range(0, n).boxed().sorted(Comparator.comparingInt(j -> arrivals[j])).toList()) {
      Arrays.sort(free);
      busyPeriods += free[servers - 1] <= arrivals[i] ? 1 : 0;
      int start = Math.max(free[0], arrivals[i]);
      waited += start - arrivals[i];
      free[0] = start + services[i];
      for (int tick = arrivals[i]; tick < free[0]; tick++) {
        present[tick]++;
      }
    }

    SamplePath path =
        new SamplePath(
            CustomerTimes.firstCome(
                LoggedCustomers.of(tenths(arrivals), tenths(services)), servers));
    assertEquals(busyPeriods - 1, path.cycles());
    assertEquals(
        waited / 10.0 / n, path.of(Variable.WAIT).average(Metric.mean(Variable.WAIT)), 1e-12);
    assertEquals(
        Arrays.stream(present, first, last).average().orElseThrow(),
        path.of(Variable.IN_SYSTEM).average(Metric.mean(Variable.IN_SYSTEM)),
        1e-12);
  }

  private static double[] tenths(int[] ticks) {
    return Arrays.stream(ticks).mapToDouble(tick -> tick / 10.0).toArray();
  }
}
