package org.sojourn.study;

import java.util.List;

/** The coverage study's models that have a horizon or repeat. */
final class TimedCells {
  private static final String QUEUE = "{name: '%s', %s nodes: {q: {%s}}}";
  private static final String STEPS =
      "arrivals: poisson(rates=[3.7, 11.3, 6.1, 0.9], durations=[2.5, 3.25, 1.5, 4.75]), ";
  private static final String EXPONENTIAL = "service: exponential(mean=1)";

  static final List<Cell> ALL =
      List.of(
          cell(
              "Mt/G/inf, horizon",
              "horizon: 20,",
              "servers: inf, arrivals: poisson(rate=8+6*sin(t), period=2*pi), service: lognormal(mean=2, cv=1)",
              "mean(in_system) at 11.9",
              0.015),
          cell(
              "Mt/G/inf, periodic, services of several periods",
              "",
              "servers: inf, " + STEPS + "service: lognormal(mean=30, cv=1)",
              "mean(in_system) during 2..4",
              0.015),
          cell(
              "M/M/2, load 1.2, from 10 present",
              "horizon: 10,",
              "servers: 2, initial: 10, arrivals: exponential(rate=2.4), " + EXPONENTIAL,
              "mean(wait) during 5..10",
              0.01),
          cell(
              "Mt/M/10, horizon",
              "horizon: 20,",
              "servers: 10, arrivals: poisson(rate=8+6*sin(t), period=2*pi), " + EXPONENTIAL,
              "survival(in_system, 25) at 9",
              0.1),
          cell(
              "Mt/M/ct+M, periodic",
              "",
              "servers: schedule(counts=[5, 10, 0, 3], durations=3), shift_change: preempt, "
                  + STEPS
                  + EXPONENTIAL
                  + ", patience: exponential(mean=2)",
              "abandonment during 3..6",
              0.03),
          cell(
              "Mt/M/1, periodic, load 0.85",
              "",
              "servers: 1, arrivals: poisson(rates=[1.5, 0.2], durations=2), " + EXPONENTIAL,
              "mean(in_system) at 2",
              0.05));

  private TimedCells() {}

  private static Cell cell(
      String name, String horizon, String node, String metric, double precision) {
    return Cell.ofFile(QUEUE.formatted(name, horizon, node), metric, precision);
  }
}
