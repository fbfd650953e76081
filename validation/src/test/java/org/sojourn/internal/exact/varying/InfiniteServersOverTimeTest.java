package org.sojourn.internal.exact.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.internal.exact.varying.mtginf.OfferedLoadCurve;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;

class InfiniteServersOverTimeTest {
  private static final String WAVE = "arrivals: poisson(rate=8+5*sin(t), period=2*pi)";
  private static final String STEPS = "arrivals: poisson(rates=[4, 0, 9], durations=[1, 0.5, 2])";

  /** The steady mean under the wave, with exponential service (Eick, Massey and Whitt, 1993). */
  private static double underWave(double mean, double t) {
    return mean * (8 + 5 * (Math.sin(t) - mean * Math.cos(t)) / (1 + mean * mean));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0.7, 30, 1e6})
  void aWaveIsDampedAndDelayedAtEveryScaleOfService(double mean) {
    String queue = "servers: inf, " + WAVE + ", service: exponential(mean=" + mean + ")";
    OverTime.node(queue).assertHolds(underWave(mean, 2), "mean(in_system) at 2");
    double fading = underWave(mean, 0) * Math.exp(-5000 / mean);
    OverTime.node(queue, 5000)
        .assertHolds(underWave(mean, 5000) - fading, 1e-11 * mean, "mean(in_system) at 5000");
  }

  @Test
  void aFixedServiceHoldsTheArrivalsOfItsLength() {
    OverTime fixed = OverTime.node("servers: inf, " + STEPS + ", service: deterministic(4.25)");
    fixed.assertHolds(22 + 0.25 * 4 + 0.5 * 9, "mean(in_system) at 0.25");
    fixed.assertHolds(Math.exp(-27.5), "pmf(in_system, 0) at 0.25");
    fixed.assertHolds(9, "throughput during 0..0.75");
    fixed.assertHolds(4.25, "quantile(sojourn, 0.3) during 0..1");
    fixed.assertHolds(1, "service_level(0)");
    fixed.assertUnknown("mean(wait) during 1..1.5", "arrives then");
  }

  @Test
  void aHeavyTailAveragesToLittlesLaw() {
    OverTime.node("servers: inf, " + STEPS + ", service: pareto(mean=3, shape=1.1)")
        .assertHolds(3 * 22 / 3.5, "moment(in_system, 1)");
  }

  @Test
  void initialCustomersLeaveAtTheirTimeAndCountInThroughputOnce() {
    OverTime start = OverTime.node("servers: inf, initial: 6, service: deterministic(2)", 4);
    start.assertHolds(1, "pmf(in_system, 6) at 1.9");
    start.assertHolds(0, "mean(in_system) at 2");
    start.assertHolds(9, "var(in_system)");
    start.assertHolds(0, "throughput during 0..2");
    start.assertHolds(3, "throughput during 2..4");
  }

  @ParameterizedTest
  @ValueSource(strings = {WAVE, STEPS, STEPS + ", initial: 12", "arrivals: exponential(rate=3)"})
  void everyStatisticAgreesWithTheForwardEquationsOfAmpleServers(String arrivals) {
    String rest = arrivals + ", service: exponential(mean=1.3)";
    OverTime infinite = OverTime.node("servers: inf, " + rest, 5);
    OverTime ample = OverTime.node("servers: 200, " + rest, 5);
    for (String time : List.of(" at 0", " at 2.2", " during 0.9..1.7")) {
      infinite.assertAgrees(
          ample,
          Stream.of(
                  "mean(%s)",
                  "var(%s)",
                  "moment(%s, 3)",
                  "cdf(%s, 4.5)",
                  "pmf(%s, 3)",
                  "survival(%s, 11)",
                  "lst(%s, 0.2)",
                  "quantile(%s, 0.8)")
              .map(statistic -> statistic.formatted("in_system") + time)
              .toArray(String[]::new));
    }
    infinite.assertAgrees(ample, "throughput during 0..1", "throughput", "mean(sojourn)");
  }

  @Test
  void aTandemIsOneNodeWithTheSumOfItsServices() {
    String stage = "servers: inf, service: gamma(mean=0.6, cv=0.5)";
    String first = STEPS + ", initial: 5, ";
    OverTime tandem =
        OverTime.of(
            "{horizon: 6, nodes: {a: {"
                + first
                + stage
                + ", routing: {b: 1}}, b: {"
                + stage
                + "}}}");
    OverTime whole = OverTime.node(first + "servers: inf, service: erlang(k=8, mean=1.2)", 6);
    tandem.assertAgrees(
        whole,
        "mean(in_system) at 4",
        "cdf(in_system, 6) at 1.2",
        "throughput during 1..2",
        "cdf(sojourn, 1)");
    tandem.assertHolds(whole.value("throughput during 1..2"), 1e-10, "b.throughput during 1..2");
    double atFirst = OverTime.node(first + stage, 6).value("mean(in_system) at 4");
    tandem.assertHolds(
        whole.value("mean(in_system) at 4") - atFirst, 1e-10, "mean(b.in_system) at 4");
    tandem.assertHolds(1, "pmf(b.in_system, 0) at 0");
  }

  @Test
  void classesAddAndFeedbackLengthensAnExponentialStay() {
    OverTime classes =
        OverTime.of(
            """
            classes: {x: {}, y: {}}
            nodes:
              a:
                servers: inf
                arrivals: {x: "poisson(rate=8+5*sin(t), period=2*pi)", y: exponential(rate=2)}
                service: {x: exponential(mean=0.5), y: deterministic(3)}
                routing: {x: {a: 0.75}}
            """);
    classes.assertHolds(underWave(2, 1), "mean(in_system[x]) at 1");
    classes.assertHolds(underWave(2, 1) + 6, "var(a.in_system) at 1");
    double arrivals = 8 + 5 * (1 - Math.cos(1));
    classes.assertHolds((arrivals * 2 + 2 * 3) / (arrivals + 2), "mean(sojourn) during 0..1");
    double left = arrivals - (underWave(2, 1) - underWave(2, 0));
    classes.assertHolds(4 * left, "a.throughput[x] during 0..1");
  }

  @Test
  void aNodeAfterAQueueIsUnknownButHasAnOfferedLoad() {
    OverTime network =
        OverTime.of(
            "{nodes: {a: {servers: inf, "
                + WAVE
                + ", service: deterministic(1), routing: {b: 0.5}},"
                + " b: {servers: 9, service: exponential(mean=2), routing: {c: 1}},"
                + " c: {servers: inf, service: exponential(mean=1)}}}");
    network.assertHolds(8 + 5 * (Math.cos(1) - Math.cos(2)), "mean(a.in_system) at 2");
    network.assertUnknown("mean(c.in_system)", "a varying arrival rate");
    network.assertUnknown("mean(in_system)", "a varying arrival rate");
    OfferedLoadCurve load = OfferedLoadCurve.of(Network.of(network.model()));
    assertEquals(underWave(2, 2) / 2, load.at(1, 3), 1e-6);
    assertEquals(8, load.average(1, new Metric.Window(0, 2 * Math.PI)), 1e-5);
  }

  @Test
  void otherArrivalsAndBatchesAreUnknown() {
    String rest = ", service: exponential(mean=1), servers: ";
    for (String servers : List.of("inf", "3")) {
      for (String arrivals : List.of("arrivals: deterministic(1)", STEPS + ", batch: 2")) {
        OverTime.node(arrivals + rest + servers, 5).assertUnknown("mean(in_system)", "a horizon");
      }
    }
  }
}
