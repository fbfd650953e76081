package org.sojourn.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;

/**
 * Random models that have a horizon or repeat, with periods far shorter and far longer than their
 * memory.
 */
final class RandomTimedModels {
  private static final int FAMILIES = 5;

  private final SplittableRandom random;
  private final RandomLaws laws;
  private final double period;

  private RandomTimedModels(SplittableRandom random) {
    this.random = random;
    laws = new RandomLaws(random);
    period = laws.logUniform(0.3, 60);
  }

  /** Returns the model of this number. The families take turns. */
  static RandomModel draw(long seed, int number) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number).split();
    RandomTimedModels draw = new RandomTimedModels(random);
    RandomModel full =
        switch (number % FAMILIES) {
          case 0, 1 -> draw.infiniteServer(number % FAMILIES == 0);
          case 2, 3 -> draw.markovian(number % FAMILIES == 2);
          default -> draw.levelRate();
        };
    return full.withAFewMetrics(random);
  }

  private RandomModel infiniteServer(boolean hasHorizon) {
    double load = laws.logUniform(0.5, 50);
    double span = hasHorizon ? laws.logUniform(1, 100) : period;
    String text =
        text(
            hasHorizon, span, "servers: inf, arrivals: " + rate(load) + ", service: " + laws.any());
    Model model = Syntax.parseModel(text);
    return solved(
        "Mt/G/inf, " + (hasHorizon ? "horizon" : "periodic"),
        text,
        model,
        model,
        "mean(in_system)",
        "mean(in_system)" + at(span),
        "var(in_system)" + at(span),
        "survival(in_system, " + Math.round(1.3 * load) + ")" + during(span),
        "mean(sojourn)" + during(span),
        "throughput" + during(span));
  }

  private RandomModel markovian(boolean hasHorizon) {
    int servers = laws.whole(1, 20);
    boolean impatient = random.nextBoolean();
    double span = hasHorizon ? laws.logUniform(1, 100) : period;
    int swing = random.nextInt(servers + 1);
    String node =
        "servers: schedule(counts=[%d, %d], durations=%s/2), shift_change: preempt, arrivals: %s, service: exponential(mean=1)"
                .formatted(
                    servers + swing,
                    servers - swing,
                    period,
                    rate(servers * laws.uniform(0.4, impatient || hasHorizon ? 1.4 : 0.92)))
            + (impatient ? ", patience: exponential(mean=" + laws.logUniform(0.2, 50) + ")" : "")
            + (hasHorizon ? ", initial: " + random.nextInt(3 * servers) : "");
    String text = text(hasHorizon, span, node);
    Model model = Syntax.parseModel(text);
    return solved(
        "Mt/M/ct, " + (hasHorizon ? "horizon" : "periodic"),
        text,
        model,
        model,
        "mean(in_system)" + at(span),
        "mean(in_queue)",
        "survival(in_system, " + 2 * servers + ")" + at(span),
        "mean(wait)" + during(span),
        "service_level(0.3)" + during(span),
        "abandonment" + during(span),
        "utilization");
  }

  /** A rate that repeats without varying has the values of M/G/1, whatever its services. */
  private RandomModel levelRate() {
    Distribution service = Syntax.parseDistribution(laws.any());
    double rate = laws.uniform(0.1, 0.85) / service.mean();
    String text =
        text(
            false,
            period,
            "servers: 1, arrivals: poisson(rates=[%s], durations=[%s]), service: %s"
                .formatted(rate, period, service));
    return solved(
        "M/G/1, periodic",
        text,
        Syntax.parseModel(text),
        Model.queue(Distributions.exponentialWithRate(rate), service, 1),
        "mean(wait)",
        "mean(in_system)",
        "cdf(wait, 0)",
        "lst(wait, 0.1)",
        "utilization");
  }

  private String rate(double mean) {
    double swing = laws.uniform(0.1, 1);
    return random.nextBoolean()
        ? "poisson(rate=%s*(1 + %s*sin(2*pi*t/%s)), period=%s)"
            .formatted(mean, swing, period, period)
        : "poisson(rates=[%1$s*(1 - %2$s), %1$s*(1 + %2$s), %1$s], durations=%3$s/3)"
            .formatted(mean, swing, period);
  }

  private static String text(boolean hasHorizon, double span, String node) {
    return "{" + (hasHorizon ? "horizon: " + span + ", " : "") + "nodes: {q: {" + node + "}}}";
  }

  private String at(double span) {
    return " at " + Numbers.rounded(span * laws.uniform(0.05, 0.95), 3);
  }

  private String during(double span) {
    double from = laws.uniform(0, 0.7);
    return " during "
        + Numbers.rounded(span * from, 3)
        + ".."
        + Numbers.rounded(span * (from + laws.uniform(0.05, 0.25)), 3);
  }

  private static RandomModel solved(
      String family, String title, Model model, Model known, String... metrics) {
    Theory theory = Theory.of(known);
    Map<Metric, Double> exact = new LinkedHashMap<>();
    for (String text : metrics) {
      ExactValue value = theory.solve(Syntax.parseMetric(text));
      if (value.isFinite() && value.value() > 0 && value.error() < 1e-6 * value.value()) {
        exact.put(Syntax.parseMetric(text), value.value());
      }
    }
    return new RandomModel(family, title, model, exact);
  }
}
