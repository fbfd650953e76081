package org.sojourn.internal.exact.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.BusyPeriodVarianceBounds;
import org.sojourn.Sojourn;
import org.sojourn.core.InputException;
import org.sojourn.internal.exact.varying.TaggedArrivals.Total;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;

class MarkovQueueOverTimeTest {
  private static final String UNIT = ", service: exponential(mean=1)";

  /** The transient law of M/M/1 in Bessel functions (Bailey, 1954). */
  private static double bessel(double lambda, int start, int n, double t) {
    double root = Math.sqrt(lambda);
    double sum = Math.pow(root, n - start) * besselI(Math.abs(n - start), 2 * root * t);
    sum += Math.pow(root, n - start - 1) * besselI(n + start + 1, 2 * root * t);
    for (int k = n + start + 2; k < 150; k++) {
      sum += (1 - lambda) * Math.pow(lambda, n) * Math.pow(root, -k) * besselI(k, 2 * root * t);
    }
    return Math.exp(-(lambda + 1) * t) * sum;
  }

  private static double besselI(int order, double x) {
    double term = 1;
    for (int k = 1; k <= order; k++) {
      term *= x / 2 / k;
    }
    double sum = 0;
    for (int m = 1; m < 100; m++) {
      sum += term;
      term *= x * x / 4 / (m * (m + order));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"0.8, 0", "0.8, 7", "1.5, 3"})
  void oneServerFollowsTheBesselFormula(double lambda, int start) {
    OverTime queue =
        OverTime.node(
            "servers: 1, initial: " + start + ", arrivals: exponential(rate=" + lambda + ")" + UNIT,
            6);
    for (int n : new int[] {0, 2, 9}) {
      queue.assertHolds(bessel(lambda, start, n, 4.5), 1e-14, "pmf(in_system, " + n + ") at 4.5");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void thePeriodicStateIsThatOfTheMatrixExponential(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] rates = random.doubles(3, 0, 6).toArray();
    int[] counts = {random.nextInt(4), 1 + random.nextInt(4), random.nextInt(4)};
    double length = Math.scalb(1.0, -random.nextInt(7));
    double theta = seed % 2 * random.nextDouble(3);
    int size = 8;
    RealMatrix period = MatrixUtils.createRealIdentityMatrix(size);
    for (int i = 0; i < rates.length; i++) {
      RealMatrix generator = MatrixUtils.createRealMatrix(size, size);
      for (int n = 1; n < size; n++) {
        double down = Math.min(n, counts[i]) + Math.max(0, n - counts[i]) * theta;
        generator.setEntry(n - 1, n, rates[i]);
        generator.addToEntry(n - 1, n - 1, -rates[i]);
        generator.setEntry(n, n - 1, down);
        generator.addToEntry(n, n, -down);
      }
      period = period.multiply(MatrixUtils.matrixExponential(generator.scalarMultiply(length)));
    }
    double[] steady = period.power(4096).getRow(0);
    String durations = "durations=" + Collections.nCopies(3, length);
    OverTime queue =
        OverTime.node(
            "servers: schedule(counts=%s, %s), capacity: 7, shift_change: preempt, arrivals: poisson(rates=%s, %s)"
                    .formatted(
                        Arrays.toString(counts), durations, Arrays.toString(rates), durations)
                + UNIT
                + (theta > 0 ? ", patience: exponential(rate=" + theta + ")" : ""));
    for (int n = 0; n < size; n++) {
      queue.assertHolds(steady[n], 1e-10, "pmf(in_system, " + n + ") at 0");
    }
    double empty = Arrays.stream(steady, 0, counts[0] + 1).sum();
    queue.assertHolds(empty, 1e-10, "pmf(in_queue, 0) at " + 3 * length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrivals: poisson(rates=[5, 0, 2], durations=[1, 0.25, 0.5])",
        "arrivals: poisson(rates=[5, 0, 2], durations=[1, 0.25, 0.5]), patience: exponential(mean=0.8)",
        "arrivals: poisson(rate=abs(3-2*t)*(1+cos(3*t)), period=2), patience: exponential(mean=3)"
      })
  void thoseWhoArriveFareAsIfFollowedForwards(String arrivals) {
    OverTime queue =
        OverTime.node(
            "servers: schedule(counts=[4, 0, 2, 1], durations=[0.75, 0.5, 1, 0.25]), shift_change: preempt,"
                + " capacity: 6, balking: [0, 0.1, 0.4, 0.2], initial: 5, service: exponential(mean=0.5), "
                + arrivals,
            3);
    TaggedArrivals tagged =
        new TaggedArrivals(queue.model().nodes().get(0), new Metric.Window(0.5, 3), 20);
    String when = " during 0.5..3";
    double wait = tagged.ratio(Total.WAIT, Total.SERVED);
    double served = tagged.ratio(Total.SERVED, Total.ARRIVED);
    double joined = tagged.ratio(Total.JOINED, Total.ARRIVED);
    double error = 1e-8;
    queue.assertHolds(wait, error, "mean(wait)" + when);
    queue.assertHolds(
        wait + tagged.ratio(Total.SERVICE, Total.SERVED), error, "mean(sojourn)" + when);
    queue.assertHolds(
        tagged.ratio(Total.QUEUE_TIME, Total.JOINED), error, "mean(queue_time)" + when);
    queue.assertHolds(1 - joined, error, "loss" + when);
    queue.assertHolds(joined - served, error, "abandonment" + when);
    queue.assertHolds(served, error, "service_level(20)" + when);
  }

  @Test
  void aServiceLevelLeavesOutThoseWhoAreStoppedAndThenGiveUp() {
    OverTime queue =
        OverTime.node(
            "servers: schedule(counts=[0, 40], durations=[2, 3]), shift_change: preempt,"
                + " arrivals: exponential(rate=0.5), patience: exponential(rate=0.4)"
                + UNIT);
    // Nobody waits while the servers are on. This is the chance of service from when they come.
    double fromOpening = -Math.expm1(-3) / -Math.expm1(-3 - 0.8);
    double whileOpen = 3 + Math.expm1(-3) * (1 - Math.exp(-0.8) * fromOpening);
    double justBefore = fromOpening * -Math.expm1(-0.4 * 0.7) / 0.4;
    queue.assertHolds((whileOpen + justBefore) / 5, "service_level(0.7)");
    queue.assertHolds(0, "service_level(0.7) during 0..1.3");
    queue.assertUnknown("utilization during 0..2", "no server");
    queue.assertUnknown("cdf(wait, 1)", "pre-emption");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.99, ''",
    "5, 6, 'capacity: 12,'",
    "3, 5, 'patience: exponential(mean=2),'",
    "1000, 1010, 'patience: exponential(mean=0.7),'"
  })
  void aRateThatNeverChangesGivesTheSteadyState(int servers, double rate, String more) {
    String queue = more + " servers: " + servers + UNIT + ", arrivals: ";
    OverTime.node(queue + "poisson(rates=[%s, %s], durations=[0.5, 1])".formatted(rate, rate))
        .assertAgrees(
            OverTime.node(queue + "exponential(rate=" + rate + ")"),
            "mean(in_system)",
            "var(in_queue)",
            "throughput",
            "utilization",
            "loss",
            "abandonment",
            "mean(wait)",
            "mean(sojourn)",
            "mean(queue_time)",
            "service_level(0.02)",
            "survival(wait, 0.03)",
            "quantile(wait, 0.9)");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.999", "'schedule(counts=[1, 3], durations=[4, 4])', 0.95"})
  void nearLoadOneAPeriodConservesWorkAndObeysLittlesLaw(String servers, double load) {
    double rate = servers.equals("1") ? load : 2 * load;
    OverTime queue =
        OverTime.node(
            "servers: %s, shift_change: preempt, arrivals: poisson(rates=[%s, %s], durations=[2, 2])"
                    .formatted(servers, rate - 0.5, rate + 0.5)
                + UNIT);
    queue.assertHolds(load, "utilization");
    queue.assertHolds(
        queue.value("mean(in_system)") / rate,
        queue.solve("mean(in_system)").error() / rate,
        "mean(sojourn)");
  }

  @Test
  void aLongHorizonEndsInThePeriodicState() {
    String queue =
        "servers: schedule(counts=[2, 5], durations=[1, 3]), shift_change: preempt,"
            + " arrivals: poisson(rate=max(0, 4*sin(pi*t/2)), period=4)"
            + UNIT;
    OverTime periodic = OverTime.node(queue);
    OverTime started = OverTime.node(queue + ", initial: 9", 64);
    for (String metric : List.of("mean(in_queue)", "mean(wait)", "service_level(0.4)")) {
      started.assertHolds(
          periodic.value(metric + " during 0.5..1.5"), 1e-9, metric + " during 60.5..61.5");
    }
  }

  @Test
  void staffWhoFinishAreKnownOnlyUntilTheyFall() {
    String rest = ", arrivals: exponential(rate=2)" + UNIT;
    String soon = "servers: schedule(counts=[1, 3], durations=[2, 2])" + rest;
    OverTime finish = OverTime.node(soon, 5);
    finish.assertAgrees(
        OverTime.node(soon + ", shift_change: preempt", 5),
        "mean(in_queue) at 2",
        "utilization during 0..4");
    finish.assertUnknown("mean(in_system) at 4.5", "shift_change: preempt");
    finish.assertUnknown("mean(wait) during 1..3", "shift_change: preempt");
    OverTime.node(soon.replace("rate=2", "rate=1"))
        .assertUnknown("mean(in_system) at 1", "shift_change: preempt");

    String late = "servers: schedule(counts=[1, 3], durations=[2, 100])" + rest;
    OverTime rising = OverTime.node(late, 5);
    rising.assertAgrees(
        OverTime.node(late + ", shift_change: preempt", 5), "mean(wait)", "service_level(0.5)");
    rising.assertHolds(rising.value("service_level(0.5)"), 1e-10, "cdf(wait, 0.5)");
  }

  @Test
  void aModelThatIsTooLargeNamesTheLimit() {
    String queue = "servers: 100000, arrivals: exponential(rate=90000)" + UNIT;
    OverTime.node(queue, 1e6).assertUnknown("mean(in_system)", "limit is");
  }

  @Test
  void noStationaryFormulaAnswersForAModelOverTime() {
    String node = "{servers: inf, service: exponential(mean=1), arrivals: %s}";
    for (String text :
        List.of(
            "{horizon: 3, nodes: {a: " + node.formatted("exponential(rate=2)") + "}}",
            "{nodes: {a: " + node.formatted("poisson(rates=[1, 3], durations=[1, 1])") + "}}",
            "{nodes: {a: "
                + node.formatted("exponential(rate=1)")
                    .replace("inf", "schedule(counts=[1, 3], durations=[1, 1])")
                + "}}")) {
      Model model = OverTime.of(text).model();
      assertEquals(Optional.empty(), Sojourn.approximate(model, Metric.mean(Variable.IN_SYSTEM)));
      assertThrows(InputException.class, () -> BusyPeriodVarianceBounds.of(model));
    }
    OverTime network =
        OverTime.of(
            "{horizon: 3, classes: {x: {}}, nodes: {a: {servers: 1, arrivals: exponential(rate=0.5), routing: {b: 1}"
                + UNIT
                + "}, b: {servers: 1"
                + UNIT
                + "}}}");
    for (String metric :
        List.of("mean(a.wait)", "throughput", "a.utilization", "mean(b.in_system[x])")) {
      network.assertUnknown(metric, "a horizon");
    }
  }
}
