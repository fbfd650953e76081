package org.sojourn.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Syntax;

/**
 * Draws models with classes, disciplines, patience, balking, batches or a limited population. Each
 * is written as text, which is its title and which {@code run} accepts. The solvers give the exact
 * values, and a metric that they do not know is left out.
 */
final class RandomFeaturedModels {
  private static final int FAMILIES = 10;

  private final SplittableRandom random;
  private final RandomLaws laws;

  private RandomFeaturedModels(SplittableRandom random) {
    this.random = random;
    laws = new RandomLaws(random);
  }

  /** Returns the model of this number. The families take turns. */
  static RandomModel draw(long seed, int number) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number).split();
    RandomFeaturedModels draw = new RandomFeaturedModels(random);
    while (true) {
      RandomModel full =
          switch (number % FAMILIES) {
            case 0 -> draw.classesAtOneServer();
            case 1 -> draw.prioritiesAtManyServers();
            case 2 -> draw.discipline();
            case 3 -> draw.sharing();
            case 4 -> draw.patience();
            case 5 -> draw.balkingOrSources();
            case 6 -> draw.batches();
            case 7 -> draw.thinkTime();
            case 8 -> draw.closedCycle();
            default -> draw.mixedNetwork();
          };
      if (!full.exact().isEmpty()) {
        return full.withAFewMetrics(random);
      }
    }
  }

  /** One class may be a thousand times rarer than the other, or have far longer services. */
  private RandomModel classesAtOneServer() {
    double load = laws.uniform(0.3, 0.95);
    double share = share();
    String high = law();
    String low = law();
    String discipline =
        oneOf("fcfs", "priority", "priority", "preemptive_priority", "preemptive_priority");
    String text =
        twoClasses(
            "servers: 1, discipline: %s, arrivals: {a: %s, b: %s}, service: {a: %s, b: %s}"
                .formatted(
                    discipline,
                    poisson(load * share, high),
                    poisson(load * (1 - share), low),
                    high,
                    low));
    return solve(
        "classes, M/G/1",
        text,
        "mean(wait[a])",
        "mean(wait[b])",
        "mean(sojourn[a])",
        "mean(sojourn[b])",
        "mean(in_system[a])",
        "mean(in_system[b])",
        "var(wait[a])",
        "var(wait[b])",
        "mean(wait)",
        "throughput[a]",
        "utilization");
  }

  private RandomModel prioritiesAtManyServers() {
    int servers = laws.whole(1, 50);
    double work = servers * (1 - laws.logUniform(0.02, 0.5) / Math.pow(servers, 0.25));
    double share = share();
    String service = exponential(1);
    String text =
        twoClasses(
            "servers: %d, discipline: %s, arrivals: {a: %s, b: %s}, service: %s"
                .formatted(
                    servers,
                    oneOf("priority", "preemptive_priority"),
                    poisson(work * share, service),
                    poisson(work * (1 - share), service),
                    service));
    return solve(
        "classes, M/M/c",
        text,
        "mean(wait[a])",
        "mean(wait[b])",
        "mean(sojourn[a])",
        "mean(in_system[b])",
        "mean(in_queue[a])",
        "var(wait[b])",
        "utilization");
  }

  private RandomModel discipline() {
    String service = law();
    String text =
        queue(
            "servers: 1, discipline: %s, arrivals: %s, service: %s"
                .formatted(
                    oneOf("lcfs", "random", "sjf", "srpt", "preemptive_lcfs"),
                    poisson(laws.uniform(0.2, 0.92), service),
                    service));
    return solve(
        "disciplines",
        text,
        "mean(wait)",
        "mean(sojourn)",
        "var(wait)",
        "var(sojourn)",
        "mean(in_system)",
        "mean(busy_period)");
  }

  private RandomModel sharing() {
    int servers = laws.whole(1, 20);
    String service = law();
    double work = servers * laws.uniform(1 - 0.8 / Math.sqrt(servers), 0.95);
    String text =
        queue(
            "servers: %d, discipline: ps, arrivals: %s, service: %s"
                .formatted(servers, poisson(work, service), service));
    return solve(
        "sharing",
        text,
        "mean(wait)",
        "mean(sojourn)",
        "var(sojourn)",
        "mean(in_system)",
        "var(in_system)",
        "survival(in_system, " + (servers + laws.whole(1, 15)) + ")",
        "utilization");
  }

  /** Patience runs from a tenth of a service to a hundred, so that abandonment may be rare. */
  private RandomModel patience() {
    int servers = laws.whole(1, 300);
    double load = 1 + laws.uniform(-0.7, 1) / Math.sqrt(servers);
    double mean = laws.logUniform(0.1, 100);
    String patience =
        oneOf(
            exponential(mean),
            "deterministic(" + mean + ")",
            "lognormal(mean=" + mean + ", cv=3)",
            "pareto(shape=1.5, mean=" + mean + ")",
            laws.any());
    String text =
        queue(
            "servers: %d, arrivals: %s, service: %s, patience: %s"
                .formatted(
                    servers, poisson(load * servers, exponential(1)), exponential(1), patience));
    return solve(
        "patience",
        text,
        "abandonment",
        "abandonment",
        "mean(wait)",
        "mean(queue_time)",
        "mean(in_system)",
        "service_level(" + laws.logUniform(0.01, 2) + ")",
        "var(wait)",
        "quantile(wait, 0.95)",
        "utilization");
  }

  /** The chances of balking need not rise, so a queue may have two states that it dwells in. */
  private RandomModel balkingOrSources() {
    int servers = laws.whole(1, 5);
    String service = exponential(1);
    String[] metrics = {
      "loss", "throughput", "mean(in_system)", "var(in_system)", "mean(wait)", "utilization"
    };
    if (random.nextBoolean()) {
      int sources = servers + laws.whole(1, 500);
      String form = "M/M/%d/%d/%d".formatted(servers, sources, sources);
      double rate = laws.uniform(0.4, 1.5) * servers / sources;
      return solve(
          "balking, sources",
          form + " --arrival-rate " + rate,
          Syntax.parseModel(form, ModelSettings.none().withArrivalRate(rate)),
          metrics);
    }
    double load = laws.uniform(0.6, 2.5);
    List<Double> chances = new ArrayList<>();
    for (int blocks = laws.whole(1, 4); blocks > 0; blocks--) {
      chances.addAll(
          Collections.nCopies(laws.whole(1, 15), random.nextBoolean() ? 0 : laws.uniform(0, 0.85)));
    }
    chances.add(Math.max(0.01, 1 - laws.uniform(0, 0.95) / load));
    String text =
        queue(
            "servers: %d, arrivals: %s, service: %s, balking: %s"
                .formatted(servers, poisson(load * servers, service), service, chances));
    return solve("balking, sources", text, metrics);
  }

  /** A large batch has a chance from 1e-6 to 0.1, and brings up to half of the customers. */
  private RandomModel batches() {
    double chance = laws.logUniform(1e-6, 0.1);
    int small = laws.whole(1, 10);
    long large = small + Math.round(Math.min(5e5, 1 + small * laws.logUniform(1e-3, 1) / chance));
    double size = small + chance * (double) (large - small);
    String service = law();
    boolean queues = random.nextInt(3) > 0;
    double work = queues ? laws.uniform(0.2, 0.85) : laws.logUniform(0.5, 100);
    String text =
        queue(
            "servers: %s, arrivals: %s, service: %s, batch: 'discrete(values=[%d, %d], probs=[%s, %s])'"
                .formatted(
                    queues ? "1" : "inf",
                    poisson(work / size, service),
                    service,
                    small,
                    large,
                    Numbers.exact(1 - chance),
                    Numbers.exact(chance)));
    return solve(
        "batches",
        text,
        "mean(wait)",
        "mean(sojourn)",
        "mean(in_system)",
        "var(in_system)",
        "mean(busy_period)",
        "throughput");
  }

  /** Constant think times keep the population in the bunch that it starts in. */
  private RandomModel thinkTime() {
    int users = laws.whole(2, 500);
    String think = oneOf("deterministic(1)", exponential(1), laws.any(), laws.any());
    double mean = laws.uniform(0.4, 1.5) * Syntax.parseDistribution(think).mean() / users;
    String text =
        "{classes: {u: {population: %d, start: think}}, nodes: {think: {servers: inf, service: %s, routing: {cpu: 1}}, cpu: {servers: 1, %s, routing: {think: 1}}}}"
            .formatted(users, think, productForm(mean));
    return solve(
        "think time",
        text,
        "throughput",
        "mean(sojourn)",
        "mean(cpu.sojourn)",
        "mean(cpu.in_system)",
        "mean(cpu.wait)",
        "cpu.utilization");
  }

  /** Two of the queues are often nearly balanced, so that the population drifts between them. */
  private RandomModel closedCycle() {
    double second = 1 - laws.logUniform(0.003, 0.7);
    String text =
        "{classes: {u: {population: %d, start: %s}}, nodes: {a: {servers: 1, %s, routing: {b: 0.5, c: 0.5}}, b: {servers: 1, %s, routing: {a: 1}}, c: {servers: 2, %s, routing: {a: 1}}}}"
            .formatted(
                laws.whole(2, 200),
                oneOf("a", "b"),
                productForm(1),
                productForm(2 * second),
                productForm(laws.uniform(0.5, 4.2)));
    return solve(
        "closed cycle",
        text,
        "throughput",
        "mean(a.in_system)",
        "mean(b.in_system)",
        "mean(b.sojourn)",
        "mean(c.wait)",
        "a.utilization",
        "b.utilization");
  }

  /** Half of the open class goes on to the disk, whose load from it stays below 0.8. */
  private RandomModel mixedNetwork() {
    String service = law();
    String text =
        "{classes: {o: {}, u: {population: %d, start: think}}, nodes: {think: {servers: inf, service: %s, routing: {u: {cpu: 1}}}, cpu: {servers: 1, discipline: ps, arrivals: {o: %s}, service: {o: %s, u: %s}, routing: {o: {disk: 0.5}, u: {disk: 0.5, think: 0.5}}}, disk: {servers: 1, service: %s, routing: {u: {cpu: 1}}}}}"
            .formatted(
                laws.whole(1, 40),
                exponential(laws.logUniform(1, 300)),
                poisson(laws.uniform(0.01, 0.85), service),
                service,
                law(),
                exponential(
                    laws.uniform(0.2, 1.8)
                        * Math.min(1, Syntax.parseDistribution(service).mean())));
    return solve(
        "open and closed",
        text,
        "throughput[u]",
        "mean(sojourn[o])",
        "mean(sojourn[u])",
        "mean(cpu.in_system[o])",
        "mean(cpu.sojourn[u])",
        "mean(disk.wait)",
        "disk.utilization");
  }

  /** Returns a first-come exponential service, or a shared one of another law. */
  private String productForm(double mean) {
    if (random.nextBoolean()) {
      return "service: " + exponential(mean);
    }
    RandomLaws.RareBranch branch = laws.rareBranch();
    double scale = mean / branch.mean();
    return "discipline: "
        + oneOf("ps", "ps", "preemptive_lcfs")
        + ", service: "
        + oneOf(
            new RandomLaws.RareBranch(branch.chance(), scale, scale * branch.longMean()).toString(),
            "lognormal(mean=" + mean + ", cv=" + laws.uniform(0.3, 4) + ")",
            "pareto(shape=" + laws.logUniform(2.05, 6) + ", mean=" + mean + ")");
  }

  /** A third of the laws are light, so that the rules for them are tested as well. */
  private String law() {
    double mean = laws.logUniform(0.3, 3);
    return random.nextInt(3) > 0
        ? laws.any()
        : oneOf(exponential(mean), "deterministic(" + mean + ")", "erlang(k=3, mean=" + mean + ")");
  }

  private double share() {
    double lesser = laws.logUniform(5e-4, 0.5);
    return random.nextInt(3) == 0
        ? laws.uniform(0.2, 0.8)
        : random.nextBoolean() ? lesser : 1 - lesser;
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String exponential(double mean) {
    return "exponential(mean=" + Numbers.rounded(mean, 4) + ")";
  }

  private static String poisson(double work, String service) {
    return "exponential(rate="
        + Numbers.rounded(work / Syntax.parseDistribution(service).mean(), 5)
        + ")";
  }

  private static String queue(String fields) {
    return "{nodes: {q: {" + fields + "}}}";
  }

  private static String twoClasses(String fields) {
    return "{classes: {a: {priority: 1}, b: {priority: 2}}, nodes: {q: {" + fields + "}}}";
  }

  private static RandomModel solve(String family, String text, String... metrics) {
    return solve(family, text, Syntax.parseModel(text), metrics);
  }

  private static RandomModel solve(String family, String title, Model model, String... metrics) {
    Theory theory = Theory.of(model);
    Map<Metric, Double> exact = new LinkedHashMap<>();
    for (String text : metrics) {
      Metric metric = Syntax.parseMetric(text);
      ExactValue value = theory.solve(metric);
      if (value.isFinite() && value.value() > 0 && value.error() < 1e-6 * value.value()) {
        exact.put(metric, value.value());
      }
    }
    return new RandomModel(family, title, model, exact);
  }
}
