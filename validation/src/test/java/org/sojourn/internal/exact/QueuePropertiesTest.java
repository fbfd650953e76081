package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.Queues.finite;
import static org.sojourn.internal.exact.Queues.model;
import static org.sojourn.internal.exact.Queues.value;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.GaussLegendre;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
class QueuePropertiesTest {
  private static final List<String> TIMES =
      List.of("busy_period", "busy_cycle", "idle_period", "wait", "sojourn");

  record Queue(String form, int phases, double load) {
    Theory inUnit(double unit) {
      return Theory.of(model(form, load, "erlang(k=" + phases + ", mean=" + unit + ")"));
    }
  }

  @Provide
  Arbitrary<Queue> queues() {
    Arbitrary<Integer> small = Arbitraries.integers().between(1, 4);
    Arbitrary<Double> load = Arbitraries.doubles().between(0.05, 0.9);
    return Arbitraries.oneOf(
        Combinators.combine(small, small, load)
            .as((l, k, rho) -> new Queue("E" + (l + 1) + "/G/1", k, rho)),
        Combinators.combine(small, load).as((c, rho) -> new Queue("M/G/" + c, 1, rho)),
        Combinators.combine(small, small, load)
            .as((c, room, rho) -> new Queue("M/G/" + c + "/" + (c + room), 1, 2 * rho)));
  }

  @Property(tries = 8, seed = "1")
  void distributionsOfTimesRiseAndIntegrateToTheMean(@ForAll("queues") Queue queue) {
    Theory theory = queue.inUnit(1);
    GaussLegendre rule = new GaussLegendre(10);
    for (String time : TIMES) {
      double integral = 0;
      double last = 0;
      for (double from = 0, to = 0.25; last < 1 - 1e-9; from = to, to *= 2.5) {
        for (int i = 0; i < rule.size(); i++) {
          ExactValue cdf =
              finite(theory, "cdf(" + time + ", " + (from + (to - from) * rule.node(i)) + ")");
          assertTrue(cdf.value() >= last - 2 * cdf.error(), time);
          last = cdf.value();
          integral += (to - from) * rule.weight(i) * (1 - last);
        }
      }
      assertEquals(value(theory, "mean(" + time + ")"), integral, 1e-6 * (1 + integral), time);
    }
  }

  @Property(tries = 20, seed = "2")
  void quantilesOfCountsAreWhereTheProbabilitiesAddUp(@ForAll("queues") Queue queue) {
    Theory theory = queue.inUnit(1);
    for (String count : List.of("served", "in_system", "in_queue")) {
      double quantile = value(theory, "quantile(" + count + ", 0.9123)");
      double sum = 0;
      int n = -1;
      while (sum < 0.9123) {
        sum += value(theory, "pmf(" + count + ", " + ++n + ")");
      }
      assertEquals(n, quantile, count);
      assertEquals(sum, value(theory, "cdf(" + count + ", " + n + ".5)"), 1e-10, count);
    }
  }

  @Property(tries = 10, seed = "3")
  void theTimeUnitOnlyRescales(@ForAll("queues") Queue queue, @ForAll boolean small) {
    double unit = small ? 1e-30 : 1e9;
    Theory plain = queue.inUnit(1);
    Theory scaled = queue.inUnit(unit);
    for (String time : TIMES) {
      String of = "(" + time + ", ";
      assertSame(plain, "moment" + of + "9)", scaled, "moment" + of + "9)", Math.pow(unit, 9));
      assertSame(plain, "quantile" + of + "0.99)", scaled, "quantile" + of + "0.99)", unit);
      assertSame(plain, "cdf" + of + "1)", scaled, "cdf" + of + unit + ")", 1);
      assertSame(plain, "lst" + of + "1)", scaled, "lst" + of + 1 / unit + ")", 1);
    }
    assertSame(plain, "var(served)", scaled, "var(served)", 1);
  }

  @Property(tries = 40, seed = "4")
  void littlesLawAndTheCycleIdentitiesHold(@ForAll("queues") Queue queue) {
    Theory theory = queue.inUnit(1);
    double throughput = value(theory, "throughput");
    double cycle = value(theory, "mean(busy_cycle)");
    assertEquals(
        1, throughput * value(theory, "mean(sojourn)") / value(theory, "mean(in_system)"), 1e-10);
    assertEquals(
        1, throughput * value(theory, "mean(wait)") / value(theory, "mean(in_queue)"), 1e-10);
    assertEquals(1, throughput * cycle / value(theory, "mean(served)"), 1e-10);
    assertEquals(
        1,
        (value(theory, "mean(busy_period)") + value(theory, "mean(idle_period)")) / cycle,
        1e-10);
  }

  private static void assertSame(
      Theory plain, String metric, Theory scaled, String scaledMetric, double factor) {
    ExactValue a = finite(plain, metric);
    ExactValue b = finite(scaled, scaledMetric);
    assertEquals(a.value(), b.value() / factor, a.error() + b.error() / factor, metric);
  }
}
