package org.sojourn.study;

import java.util.List;

/** The coverage study's models with classes, disciplines, patience, batches or a population. */
final class FeaturedCells {
  private static final String TWO_CLASSES =
      "{name: '%s', classes: {high: {priority: 1}, low: {priority: 2}}, nodes: {q: {servers: %d, discipline: %s, arrivals: {high: exponential(rate=%s), low: exponential(rate=%s)}, service: %s}}}";

  private static final String QUEUE =
      "{name: '%s', nodes: {q: {servers: %d, arrivals: exponential(rate=%s), service: %s, %s}}}";

  private static final String EXPONENTIAL = "exponential(mean=1)";
  private static final String LOGNORMAL = "lognormal(mean=1, cv=1.5)";

  static final List<Cell> ALL =
      List.of(
          Cell.ofFile(
              TWO_CLASSES.formatted(
                  "M/E2/1, priority, load 0.4 + 0.4",
                  1,
                  "priority",
                  0.4,
                  0.4,
                  "erlang(k=2, mean=1)"),
              "mean(wait[low])",
              0.1),
          Cell.ofFile(
              TWO_CLASSES.formatted(
                  "M/M/3, priority, load 0.01 + 0.79", 3, "priority", 0.03, 2.37, EXPONENTIAL),
              "mean(wait[high])",
              0.1),
          Cell.ofFile(
              TWO_CLASSES.formatted(
                  "M/M/1, pre-emptive priority, load 0.5 + 0.499",
                  1,
                  "preemptive_priority",
                  0.5,
                  0.499,
                  EXPONENTIAL),
              "mean(sojourn[high])",
              0.05),
          queue("M/M/1/LCFS, load 0.6", 1, 0.6, EXPONENTIAL, "discipline: lcfs", "var(wait)", 0.1),
          queue(
              "M/M/1/SRPT, load 0.8",
              1,
              0.8,
              EXPONENTIAL,
              "discipline: srpt",
              "mean(sojourn)",
              0.05),
          queue(
              "M/G/1/PS, load 0.7, " + LOGNORMAL,
              1,
              0.7,
              LOGNORMAL,
              "discipline: ps",
              "mean(sojourn)",
              0.1),
          queue(
              "M/M/100+M, load 1.05",
              100,
              105,
              EXPONENTIAL,
              "patience: " + EXPONENTIAL,
              "abandonment",
              0.1),
          queue(
              "M/M/5+D, load 0.9",
              5,
              4.5,
              EXPONENTIAL,
              "patience: deterministic(2)",
              "service_level(0.5)",
              0.05),
          queue(
              "M/M/2, load 1.5, balking",
              2,
              3,
              EXPONENTIAL,
              "balking: [0, 0, 0.1, 0.2, 0.4, 0.8]",
              "loss",
              0.05),
          queue(
              "M/M/1, load 0.6, batches of 1 or 11",
              1,
              0.3,
              EXPONENTIAL,
              "batch: 'discrete(values=[1, 11], probs=[0.9, 0.1])'",
              "mean(wait)",
              0.1),
          Cell.ofFile("examples/web.yaml", "mean(processor.sojourn)", 0.1),
          Cell.ofFile(
              "{name: 'closed, 20 between two M/1 queues', classes: {u: {population: 20, start: a}}, nodes: {a: {servers: 1, service: exponential(mean=1), routing: {b: 1}}, b: {servers: 1, service: exponential(mean=1), routing: {a: 1}}}}",
              "mean(a.in_system)",
              0.05));

  private FeaturedCells() {}

  private static Cell queue(
      String name,
      int servers,
      double rate,
      String service,
      String rest,
      String metric,
      double precision) {
    return Cell.ofFile(QUEUE.formatted(name, servers, rate, service, rest), metric, precision);
  }
}
