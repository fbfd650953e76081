package org.sojourn.internal.exact.productform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.assertUnknown;
import static org.sojourn.internal.exact.Queues.finite;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.theoryOf;
import static org.sojourn.internal.exact.Queues.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;

class ClassNetworkTest {
  private static final String REPAIR =
      "{classes: {m: {population: %s, start: up}}, nodes: {up: {servers: inf, service: lognormal(mean=%s, cv=1), routing: {shop: 1}},"
          + " shop: {servers: %s, service: exponential(mean=1), routing: {up: 1}}}}";

  @ParameterizedTest
  @CsvSource({"7, 8, 1", "1000, 20, 50", "1000, 0.001, 3", "1000, 4, 400"})
  void machinesAndRepairersAreAQueueWithFiniteSources(int machines, double up, int repairers) {
    Theory closed = theoryOf(REPAIR, machines, up, repairers);
    Theory sources =
        theoryOf("M/M/%s/%s/%s --arrival-rate 1/%s", repairers, machines, machines, up);
    for (String metric :
        List.of(
            "%sthroughput",
            "%sutilization",
            "var(%sin_system)",
            "mean(%sin_queue)",
            "mean(%swait)",
            "var(%swait)",
            "survival(%swait, 0.1)",
            "%sservice_level(0.5)")) {
      Queues.assertSame(closed, metric.formatted("shop."), sources, metric.formatted(""));
    }
    assertEquals(Optional.empty(), finite(closed, "mean(shop.wait)").note());
  }

  /**
   * Every state of two closed classes and an open one at a delay and two shared nodes, summed as
   * written.
   */
  @Test
  void mixedNetworksMatchTheSumOverTheirStates() {
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      int[] servers = {1 + trial % 3, 1 + random.nextInt(5)};
      int[] population = {1 + random.nextInt(4), 1 + random.nextInt(3)};
      double[][] demand = {
        random.doubles(3, 0.2, 2).toArray(), random.doubles(3, 0.2, 2).toArray()
      };
      double open = 0.6 * servers[0] * random.nextDouble();
      Theory theory =
          theoryOf(
              "{classes: {a: {population: %s, start: d}, b: {population: %s, start: d}, o: {}}, nodes: {"
                  + "x: {servers: %s, discipline: ps, arrivals: {o: exponential(rate=%s)}, routing: {a: {y: 1}, b: {y: 1}},"
                  + " service: {a: exponential(mean=%s), b: deterministic(%s), o: gamma(mean=1, cv=2)}},"
                  + " y: {servers: %s, discipline: ps, service: {a: deterministic(%s), b: exponential(mean=%s)}, routing: {d: 1}},"
                  + " d: {servers: inf, service: {a: deterministic(%s), b: deterministic(%s)}, routing: {x: 1}}}}",
              population[0],
              population[1],
              servers[0],
              open,
              demand[0][0],
              demand[1][0],
              servers[1],
              demand[0][1],
              demand[1][1],
              demand[0][2],
              demand[1][2]);
      double[] sums = new double[5];
      for (int[] a : placements(population[0])) {
        for (int[] b : placements(population[1])) {
          double weight = arrangements(a[1] + b[1], servers[1]);
          for (int j = 0; j < 3; j++) {
            weight *= term(demand[0][j], a[j]) * term(demand[1][j], b[j]);
          }
          for (int o = 0; o < 100; o++) {
            double state = weight * term(open, o) * arrangements(a[0] + b[0] + o, servers[0]);
            double[] values = {1, a[0], o, b[1], a[1] + b[1] == 1 ? 1 : 0};
            Arrays.setAll(sums, i -> sums[i] + state * values[i]);
          }
        }
      }
      List<String> metrics =
          List.of(
              "mean(x.in_system[a])",
              "mean(x.in_system[o])",
              "mean(y.in_system[b])",
              "pmf(y.in_system, 1)");
      for (int i = 0; i < metrics.size(); i++) {
        assertEquals(sums[i + 1] / sums[0], value(theory, metrics.get(i)), 1e-12, metrics.get(i));
      }
    }
  }

  private static List<int[]> placements(int population) {
    List<int[]> all = new ArrayList<>();
    for (int x = 0; x <= population; x++) {
      for (int y = 0; x + y <= population; y++) {
        all.add(new int[] {x, y, population - x - y});
      }
    }
    return all;
  }

  private static double term(double demand, int n) {
    return n == 0 ? 1 : term(demand, n - 1) * demand / n;
  }

  private static double arrangements(int n, int servers) {
    return n == 0 ? 1 : arrangements(n - 1, servers) * n / Math.min(n, servers);
  }

  @Test
  void twoClassesThatAreAlikeAreOne() {
    String nodes =
        "nodes: {up: {servers: inf, service: exponential(mean=30), routing: {web: 1}},"
            + " web: {servers: 16, service: exponential(mean=0.4), routing: {db: 0.5, up: 0.5}},"
            + " db: {servers: 1, service: exponential(mean=0.05), routing: {web: 1}}}}";
    Theory two =
        theoryOf(
            "{classes: {a: {population: 970, start: up}, b: {population: 30, start: up}}, "
                + nodes);
    Theory one = theoryOf("{classes: {a: {population: 1000, start: up}}, " + nodes);
    for (String metric :
        List.of("mean(sojourn%s)", "mean(web.wait%s)", "quantile(db.wait%s, 0.9)")) {
      Queues.assertSame(two, metric.formatted("[b]"), one, metric.formatted(""));
    }
  }

  @Test
  void openClassesThatAreAlikeMakeAJacksonNetwork() {
    String nodes =
        "nodes: {a: {servers: 2, arrivals: %s, service: exponential(mean=0.5), routing: {b: 0.5, a: 0.25}},"
            + " b: {servers: 1, service: exponential(mean=0.75), routing: {a: 0.25}}}}";
    Theory classes =
        theoryOf(
            "{classes: {x: {}, y: {}}, " + nodes,
            "{x: exponential(rate=0.25), y: exponential(rate=0.75)}");
    Theory plain = theoryOf("{" + nodes, "exponential(rate=1)");
    for (String metric : List.of("mean(sojourn%s)", "cdf(a.sojourn%s, 1)", "mean(service%s)")) {
      Queues.assertSame(classes, metric.formatted("[x]"), plain, metric.formatted(""));
    }
    for (String metric :
        List.of(
            "var(in_system)",
            "mean(busy_period)",
            "mean(a.served)",
            "b.utilization",
            "entries(2)")) {
      Queues.assertSame(classes, metric, plain, metric);
    }
  }

  /**
   * Whoever starts beneath the other at x is there more often, which the product form cannot say.
   */
  @Test
  void twoStacksNeverChangeTheOrderOfTheirClasses() {
    String node =
        "{servers: 1, discipline: preemptive_lcfs, service: exponential(mean=1), routing: {%s: 1}}";
    assertUnknown(
        theoryOf(
            "{classes: {a: {population: 1, start: x}, b: {population: 1, start: x}}, nodes: {x: %s, y: %s}}",
            node.formatted("y"), node.formatted("x")),
        "mean(x.in_system[a])",
        "mean(x.wait[b])");
  }

  @Test
  void hasNoValueWithoutProductFormOrWhereTheStartIsRemembered() {
    String model =
        "{classes: {m: {population: 4, start: up}}, nodes: {up: {servers: inf, service: %s, routing: {shop: 1}},"
            + " shop: {servers: 1, discipline: %s, service: deterministic(1), routing: {up: 1}}}}";
    assertUnknown(
        theoryOf(model, "exponential(mean=3)", "fcfs"),
        "throughput",
        "mean(shop.wait)",
        "shop.utilization");
    assertUnknown(
        theoryOf(model, "deterministic(3)", "ps"),
        "throughput",
        "mean(shop.wait)",
        "shop.utilization");
  }
}
