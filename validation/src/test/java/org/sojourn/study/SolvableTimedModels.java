package org.sojourn.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.core.internal.text.Numbers;

/** Random models over time that theory can solve, each with metrics at random times. */
final class SolvableTimedModels {
  private static final double PERIOD = 6;

  private final SplittableRandom random;
  private final RandomLaws laws;
  private final boolean hasHorizon;
  private final double span;
  private final List<String> metrics = new ArrayList<>();
  private final String text;

  /** Even numbers are Markov queues, and odd ones infinite-server networks. */
  SolvableTimedModels(int number) {
    random = new SplittableRandom(number).split();
    laws = new RandomLaws(random);
    hasHorizon = random.nextBoolean();
    span = hasHorizon ? 0.5 * random.nextInt(4, 30) : PERIOD;
    String body = number % 2 == 0 ? queue() : network();
    text = "{" + (hasHorizon ? "horizon: " + span + ", " : "") + body + "}";
  }

  String text() {
    return text;
  }

  List<String> metrics() {
    return metrics;
  }

  private String queue() {
    int servers = laws.whole(1, 25);
    double mean = laws.logUniform(0.2, 3);
    boolean isImpatient = random.nextBoolean();
    boolean isLimited = random.nextInt(3) == 0;
    int[] counts = {random.nextInt(servers + 1), servers, random.nextInt(servers + 1)};
    boolean isScheduled = random.nextInt(4) > 0;
    double staff =
        isScheduled ? (1.5 * counts[0] + 2.5 * counts[1] + 2 * counts[2]) / PERIOD : servers;
    double load = laws.uniform(0.4, hasHorizon || isImpatient || isLimited ? 1.5 : 0.85);
    int waiting = laws.whole(1, 4);
    for (String count :
        List.of(
            "mean(in_system)",
            "var(in_system)",
            "mean(in_queue)",
            "cdf(in_queue, " + waiting + ")")) {
      metrics.add(count + (random.nextBoolean() ? instant() : stretch()));
    }
    double delay = laws.logUniform(0.05, 3);
    Stream.of(
            "throughput",
            "utilization",
            "loss",
            "abandonment",
            "mean(wait)",
            "mean(sojourn)",
            "mean(service)",
            "mean(queue_time)",
            "service_level(0)",
            "service_level(" + delay + ")",
            "cdf(wait, " + delay + ")",
            "survival(queue_time, " + delay + ")")
        .forEach(metric -> metrics.add(metric + stretch()));
    return "nodes: {a: {shift_change: preempt, servers: "
        + (isScheduled
            ? "schedule(counts=" + Arrays.toString(counts) + ", durations=[1.5, 2.5, 2])"
            : servers)
        + ", arrivals: "
        + arrivals(load * staff / mean, hasHorizon || isScheduled)
        + ", service: exponential(mean="
        + mean
        + ")"
        + (isImpatient ? ", patience: exponential(mean=" + laws.logUniform(0.1, 5) + ")" : "")
        + (isLimited ? ", capacity: " + (servers + random.nextInt(8)) : "")
        + (random.nextInt(4) == 0 ? ", balking: [0, 0.2, 0.05, " + laws.uniform(0, 0.6) + "]" : "")
        + (hasHorizon ? ", initial: " + random.nextInt(servers + 1) : "")
        + "}}";
  }

  private String network() {
    int size = random.nextInt(1, 4);
    boolean hasClasses = random.nextInt(3) == 0;
    Function<Supplier<String>, String> byClass =
        value -> hasClasses ? "{x: " + value.get() + ", y: " + value.get() + "}" : value.get();
    List<String> nodes = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      boolean isFirst = j == 0;
      String onward = j + 1 < size ? "n" + (j + 1) + ": " + laws.uniform(0.4, 0.7) + ", " : "";
      nodes.add(
          "n"
              + j
              + ": {servers: inf, service: "
              + byClass.apply(this::service)
              + (isFirst || random.nextInt(3) == 0
                  ? ", arrivals: "
                      + byClass.apply(
                          () -> arrivals(laws.logUniform(0.5, 8), hasHorizon || !isFirst))
                  : "")
              + (hasHorizon ? ", initial: " + byClass.apply(() -> "" + 3 * random.nextInt(3)) : "")
              + ", routing: {"
              + onward
              + "n0: "
              + 0.25 * random.nextInt(2)
              + "}}");
    }
    for (String metric :
        List.of(
            "mean(%sin_system%s)",
            "var(%sin_system%s)", "cdf(%sin_system%s, 4)", "%sthroughput%s", "mean(%ssojourn%s)")) {
      for (String node : List.of("", "n" + random.nextInt(size) + ".")) {
        boolean isInstant = metric.contains("in_system") && random.nextInt(3) > 0;
        metrics.add(
            metric.formatted(node, hasClasses && random.nextBoolean() ? "[y]" : "")
                + (isInstant ? instant() : stretch()));
      }
    }
    return (hasClasses ? "classes: {x: {}, y: {}}, " : "")
        + "nodes: {"
        + String.join(", ", nodes)
        + "}";
  }

  private String service() {
    double mean = laws.logUniform(0.2, 3);
    return switch (random.nextInt(7)) {
      case 0 -> "deterministic(" + 0.5 * random.nextInt(1, 5) + ")";
      case 1 -> "discrete(values=[0, 0.5, " + (1 + mean) + "], probs=[0.2, 0.5, 0.3])";
      case 2 -> "uniform(min=0.1, max=" + (0.1 + mean) + ")";
      case 3 -> "lognormal(mean=" + mean + ", cv=" + laws.uniform(0.2, 1.2) + ")";
      case 4 -> "gamma(mean=" + mean + ", cv=" + laws.logUniform(0.3, 1.6) + ")";
      case 5 -> "pareto(mean=" + mean + ", shape=" + laws.uniform(4.5, 8) + ")";
      default -> "exponential(mean=" + mean + ")";
    };
  }

  /** Returns a stream of about a mean rate. */
  private String arrivals(double rate, boolean mayBeSteady) {
    String mean = Numbers.rounded(rate, 3);
    return switch (random.nextInt(mayBeSteady ? 5 : 4)) {
      case 0 ->
          "poisson(rate=%s*(1+%s*sin(pi*t/3)), period=6)".formatted(mean, laws.uniform(0.2, 1));
      case 1 -> "poisson(rate=%s*max(0, 4-abs(t-2)*2.7), period=6)".formatted(mean);
      case 2 -> "poisson(rates=[%s*2, 0, %s], durations=[1.5, 1.5, 3])".formatted(mean, mean);
      case 3 -> "poisson(rates=[%s/2, %s*1.25], durations=[2, 4])".formatted(mean, mean);
      default -> "exponential(rate=" + mean + ")";
    };
  }

  /**
   * Times are on a grid, so that they often meet a change of staff or the end of a fixed service.
   */
  private String instant() {
    return " at " + 0.5 * random.nextInt(1 + (int) (2 * span));
  }

  private String stretch() {
    int from = random.nextInt((int) (2 * span));
    int to = random.nextInt(from, (int) (2 * span)) + 1;
    return random.nextInt(4) == 0 ? "" : " during " + 0.5 * from + ".." + 0.5 * to;
  }
}
