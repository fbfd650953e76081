package org.sojourn.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.sojourn.ExactValue;
import org.sojourn.Sojourn;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;

/**
 * A model drawn from a seed, with a few of its metrics and their exact values. Those come from the
 * solvers, from {@link TandemChain}, or from a closed form given here.
 */
record RandomModel(String family, String title, Model model, Map<Metric, Double> exact) {
  private static final int METRICS = 3;
  private static final int FAMILIES = 8;

  /** Returns the model of this number. The families take turns. */
  static RandomModel draw(long seed, int number) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number).split();
    Draw draw = new Draw(random);
    RandomModel full =
        switch (number % FAMILIES) {
          case 0, 1 -> draw.singleServer();
          case 2 -> draw.infiniteServer();
          case 3 -> draw.lossSystem();
          case 4 -> draw.limitedRoom();
          case 5 -> draw.tandemBehindCapacity();
          case 6 -> draw.openTandem();
          default -> draw.burstyArrivals();
        };
    return full.withAFewMetrics(random);
  }

  /** Returns the same model with a few of its metrics, drawn at random. */
  RandomModel withAFewMetrics(SplittableRandom random) {
    List<Metric> left = new ArrayList<>(exact.keySet());
    Map<Metric, Double> picked = new LinkedHashMap<>();
    while (picked.size() < METRICS && !left.isEmpty()) {
      Metric metric = left.remove(random.nextInt(left.size()));
      picked.put(metric, exact.get(metric));
    }
    return new RandomModel(family, title, model, picked);
  }

  private static final class Draw {
    private final RandomLaws laws;
    private final SplittableRandom random;
    private final Map<Metric, Double> exact = new LinkedHashMap<>();

    Draw(SplittableRandom random) {
      this.random = random;
      laws = new RandomLaws(random);
    }

    RandomModel singleServer() {
      Model model = model(fed("queue", 1, laws.any(), laws.uniform(0.1, 0.9)));
      solve(
          model,
          "mean(wait)",
          "mean(sojourn)",
          "mean(in_system)",
          "var(wait)",
          "cdf(wait, 0)",
          "lst(wait, " + laws.logUniform(0.01, 1) + ")",
          "mean(busy_period)",
          "var(busy_period)",
          "mean(served)");
      return finish("M/G/1", model);
    }

    RandomModel infiniteServer() {
      double load = laws.logUniform(0.5, 300);
      Model model = model(fed("queue", Node.INFINITE, laws.any(), load));
      long high = Math.round(load + laws.uniform(1, 3) * Math.sqrt(load));
      solve(
          model,
          "mean(in_system)",
          "moment(in_system, 1)",
          "var(in_system)",
          "cdf(in_system, " + Math.round(load) + ")",
          "survival(in_system, " + high + ")",
          "quantile(sojourn, 0.99)");
      if (load < 5) {
        solve(model, "mean(busy_period)", "var(busy_period)", "mean(served)", "entries(2)");
      }
      return finish("M/G/inf", model);
    }

    RandomModel lossSystem() {
      int servers = laws.whole(1, 100);
      double load = laws.uniform(1 - 0.8 / Math.pow(servers, 0.3), 1.3);
      Model model = model(fed("queue", servers, laws.any(), load * servers).withCapacity(servers));
      solve(model, "loss", "throughput", "mean(in_system)", "var(in_system)");
      return finish("M/G/c/c", model);
    }

    RandomModel limitedRoom() {
      int servers = laws.whole(1, 10);
      int capacity = servers + laws.whole(2, 300);
      RandomLaws.RareBranch service = laws.rareBranch();
      double work = laws.uniform(0.3, 1.1) * servers;
      double rate = work / service.mean();
      Model model = model(fed("queue", servers, service.toString(), work).withCapacity(capacity));
      TandemChain chain = new TandemChain(rate, service, servers, capacity, 0, 0);
      double waiting = chain.mean(state -> Math.max(0, state.first() - servers));
      int level = Math.min(capacity - 1, servers + laws.whole(1, 20));
      know("loss", chain.firstLoss());
      know("mean(in_queue)", waiting);
      know("mean(wait)", waiting / (rate * (1 - chain.firstLoss())));
      know("survival(in_system, " + level + ")", chain.mean(it -> it.first() > level ? 1 : 0));
      return finish("M/H2/c/K", model);
    }

    /** The second node's load before losses may be far above 1. */
    RandomModel tandemBehindCapacity() {
      int servers = laws.whole(1, 3);
      int capacity = servers + random.nextInt(6);
      RandomLaws.RareBranch service =
          random.nextBoolean() ? laws.rareBranch() : new RandomLaws.RareBranch(0.5, 1, 1);
      double work = laws.uniform(0.5, 1.5) * servers;
      double rate = work / service.mean();
      double loss = new TandemChain(rate, service, servers, capacity, 0, 0).firstLoss();
      // Without its long services the first node passes on more, and the second must bear that.
      double calm =
          new TandemChain(rate, new RandomLaws.RareBranch(0.5, 1, 1), servers, capacity, 0, 0)
              .firstLoss();
      double mean = laws.uniform(0.5, 0.97) / (rate * (1 - calm));
      Model model =
          model(
              fed("a", servers, service.toString(), work).withCapacity(capacity).withRoute("b", 1),
              Node.of("b", 1, Distributions.exponentialWithMean(mean)));
      TandemChain chain = new TandemChain(rate, service, servers, capacity, mean, 1_000);
      double present = chain.mean(TandemChain.State::second);
      int level = (int) (2 * present) + 1;
      know("mean(b.in_system)", present);
      know("mean(b.sojourn)", present / (rate * (1 - loss)));
      know("survival(b.in_system, " + level + ")", chain.mean(it -> it.second() > level ? 1 : 0));
      know("mean(in_system)", present + chain.mean(TandemChain.State::first));
      return finish("tandem, capacity", model);
    }

    /**
     * M/G/∞ passes on a Poisson stream, and so does M/M/c; and Little's law gives the mean at an
     * infinite-server node whatever feeds it.
     */
    RandomModel openTandem() {
      boolean queueFirst = random.nextBoolean();
      Node first =
          queueFirst
              ? fed("a", 1, laws.any(), laws.uniform(0.2, 0.8))
              : fed("a", Node.INFINITE, laws.any(), laws.logUniform(0.5, 50));
      Distribution gaps = first.arrivals().orElseThrow();
      int servers = queueFirst ? Node.INFINITE : 1;
      Distribution service =
          queueFirst
              ? Syntax.parseDistribution(laws.any())
              : scaled(laws.uniform(0.3, 0.9) * gaps.mean());
      Model second = Model.queue(gaps, service, servers);
      Model model = model(first.withRoute("b", 1), Node.of("b", servers, service));
      for (String metric : List.of("mean(sojourn)", "mean(in_system)", "mean(wait)")) {
        know(metric, value(model(first), metric) + value(second, metric));
      }
      know("moment(b.in_system, 1)", value(second, "mean(in_system)"));
      if (!queueFirst) {
        know("quantile(b.sojourn, 0.99)", value(second, "quantile(sojourn, 0.99)"));
        know("mean(b.busy_period)", value(second, "mean(busy_period)"));
      }
      return finish("tandem, open", model);
    }

    private static Distribution scaled(double mean) {
      return Distributions.exponentialWithMean(mean);
    }

    /** In GI/M/1 arrivals find a geometric number present, whose ratio solves σ = A*(μ − μσ). */
    RandomModel burstyArrivals() {
      Distribution gaps = Syntax.parseDistribution(laws.any());
      double load = laws.uniform(0.2, 0.85);
      double mean = load * gaps.mean();
      Model transform = Model.infiniteServer(1, gaps);
      double low = 0;
      double high = 1;
      while (high - low > 1e-12) {
        double middle = (low + high) / 2;
        Metric lst = Metric.lst(Variable.SERVICE, (1 - middle) / mean);
        boolean below = Sojourn.solve(transform, lst).value() > middle;
        low = below ? middle : low;
        high = below ? high : middle;
      }
      double delay = mean / (1 - low);
      double late = Double.parseDouble(Numbers.rounded(delay * laws.uniform(1, 6), 3));
      know("mean(wait)", low * delay);
      know("mean(in_system)", load / (1 - low));
      know("survival(wait, " + late + ")", low * Math.exp(-late / delay));
      know("quantile(sojourn, 0.99)", delay * Math.log(100));
      know("mean(busy_cycle)", gaps.mean() / (1 - low));
      know("throughput", 1 / gaps.mean());
      return finish("G/M/1", Model.queue(gaps, scaled(mean), 1));
    }

    private static Node fed(String name, int servers, String law, double work) {
      Distribution service = Syntax.parseDistribution(law);
      return Node.of(name, servers, service)
          .withArrivals(Distributions.exponentialWithRate(work / service.mean()));
    }

    private static Model model(Node... nodes) {
      Model.Builder builder = Model.builder("random");
      Arrays.stream(nodes).forEach(builder::add);
      return builder.build();
    }

    private static double value(Model model, String metric) {
      ExactValue value = Sojourn.solve(model, Syntax.parseMetric(metric));
      return value.isFinite() ? value.value() : Double.NaN;
    }

    private void solve(Model model, String... metrics) {
      Arrays.stream(metrics).forEach(metric -> know(metric, value(model, metric)));
    }

    private void know(String metric, double value) {
      if (value > 0) {
        exact.put(Syntax.parseMetric(metric), value);
      }
    }

    private RandomModel finish(String family, Model model) {
      String title = model.nodes().stream().map(Draw::describe).collect(Collectors.joining(" → "));
      return new RandomModel(family, title, model, exact);
    }

    private static String describe(Node node) {
      return node.arrivals().map(gaps -> gaps + " into ").orElse("")
          + (node.servers() == Node.INFINITE ? "inf" : node.servers())
          + (node.capacity() == Node.INFINITE ? "" : "/" + node.capacity())
          + " × "
          + node.service();
    }
  }
}
