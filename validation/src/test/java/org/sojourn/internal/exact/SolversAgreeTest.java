package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ExactValue;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.PhaseType;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.deterministic.ConstantServiceQueue;
import org.sojourn.internal.exact.erlang.ErlangQueue;
import org.sojourn.internal.exact.erlang.ErlangWalk;
import org.sojourn.internal.exact.gim.RenewalInputInfiniteServer;
import org.sojourn.internal.exact.gim.RenewalInputQueue;
import org.sojourn.internal.exact.mg1.GeneralServiceDistributions;
import org.sojourn.internal.exact.mg1.GeneralServiceQueue;
import org.sojourn.internal.exact.mg1.LimitedRoomQueue;
import org.sojourn.internal.exact.phasetype.PhaseTypeQueue;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.model.Node;

/**
 * Where two solvers cover a random model, they agree within their stated errors. The property
 * {@code models} sets how many of each kind are drawn.
 */
class SolversAgreeTest {
  private static final int MODELS = Integer.getInteger("models", 2);

  /** One that misses its tolerance says so, but few may. */
  private static final double MIN_SHARE_COMPARED = 0.9;

  private final SplittableRandom random = new SplittableRandom(15);
  private int asked;
  private int compared;

  @AfterEach
  void nearlyAllWereCompared() {
    assertTrue(compared >= MIN_SHARE_COMPARED * asked, compared + " of " + asked);
  }

  @Test
  void theChainAtArrivalsAndThePhases() {
    for (int i = 0; i < MODELS; i++) {
      int servers = (int) logUniform(1, 40);
      SingleNode node =
          node(phaseType(1 / (load() * servers)), exponential(1), servers, Node.INFINITE);
      List<String> metrics = laws(node, "wait", "sojourn", "in_system", "in_queue");
      metrics.addAll(
          List.of("mean(busy_period)", "mean(served)", "mean(busy_cycle)", "entries(2)"));
      agree(new RenewalInputQueue(node), new PhaseTypeQueue(node), node, metrics);
    }
  }

  @Test
  void theChainsWithACapacityAndBirthDeathBalance() {
    for (int i = 0; i < 2 * MODELS; i++) {
      int servers = i % 2 == 0 ? 1 : (int) logUniform(2, 100);
      Law gaps = exponential(1 / (logUniform(0.3, 2) * servers));
      SingleNode node = node(gaps, exponential(1), servers, servers + (int) logUniform(1, 500));
      Solver balance = new MarkovQueue(BirthDeath.of(node), true);
      List<String> metrics = laws(node, "in_system", "in_queue");
      metrics.addAll(
          List.of(
              "loss",
              "throughput",
              "mean(wait)",
              "survival(wait, 0)",
              "mean(served)",
              "entries(2)"));
      if (servers == 1) {
        agree(new LimitedRoomQueue(node), balance, node, metrics);
      }
      metrics.addAll(laws(node, "wait", "sojourn"));
      metrics.add("mean(idle_period)");
      agree(new RenewalInputQueue(node), balance, node, metrics);
    }
  }

  @Test
  void theFourierSeriesAndThePhases() {
    for (int i = 0; i < MODELS; i++) {
      SingleNode node = node(exponential(1 / load()), phaseType(1), 1, Node.INFINITE);
      List<String> metrics = distributions(node, "wait", "sojourn", "in_system", "in_queue");
      agree(new GeneralServiceDistributions(node), new PhaseTypeQueue(node), node, metrics);
      agree(
          Queues.solver(GeneralServiceQueue.FAMILY, node),
          new PhaseTypeQueue(node),
          node,
          moments("wait", "sojourn", "busy_period", "busy_cycle", "served"));
    }
  }

  @Test
  void theRandomWalkAndTheGeneralMethods() {
    for (int i = 0; i < MODELS; i++) {
      Law service = erlang(1);
      SingleNode node = node(exponential(1 / load()), service, 1, Node.INFINITE);
      agree(
          new GeneralServiceDistributions(node),
          new ErlangQueue(ErlangWalk.of(node)),
          node,
          distributions(node, "busy_period", "served"));
      node = node(erlang(1 / load()), service, 1, Node.INFINITE);
      List<String> metrics = laws(node, "wait", "sojourn", "idle_period");
      metrics.addAll(moments("busy_period", "busy_cycle", "served"));
      agree(new PhaseTypeQueue(node), new ErlangQueue(ErlangWalk.of(node)), node, metrics);
    }
  }

  @Test
  void crommelinAndPollaczekKhinchine() {
    for (int i = 0; i < MODELS; i++) {
      SingleNode node =
          node(
              exponential(1.3 / load()),
              Law.of(Distributions.deterministic(1.3)),
              1,
              Node.INFINITE);
      List<String> metrics = distributions(node, "wait", "sojourn", "in_system", "in_queue");
      for (String kink : List.of("1.3", "1.3000001", "2.6", "2.5999", "3.9")) {
        metrics.addAll(List.of("cdf(wait, " + kink + ")", "survival(sojourn, " + kink + ")"));
      }
      Solver crommelin = new ConstantServiceQueue(node);
      agree(crommelin, new GeneralServiceDistributions(node), node, metrics);
      metrics = moments("wait", "sojourn", "in_system", "in_queue");
      metrics.addAll(List.of("lst(wait, 0.01)", "lst(sojourn, 7)", "lst(in_system, 0.4)"));
      agree(crommelin, Queues.solver(GeneralServiceQueue.FAMILY, node), node, metrics);
    }
  }

  /** So many servers are all busy with a chance below 1e-20. */
  @Test
  void binomialMomentsAndAmpleServers() {
    for (int i = 0; i < MODELS; i++) {
      Law gaps = Law.of(Distributions.lognormal(logUniform(0.1, 5), logUniform(0.05, 1.5)));
      SingleNode node = node(gaps, exponential(1), Node.INFINITE, Node.INFINITE);
      agree(
          Queues.solver(RenewalInputInfiniteServer.FAMILY, node),
          new RenewalInputQueue(node(gaps, exponential(1), 100, i % 2 == 0 ? 100 : Node.INFINITE)),
          node,
          moments("in_system"));
    }
  }

  private void agree(Solver first, Solver second, SingleNode node, List<String> metrics) {
    for (String text : metrics) {
      ExactValue a = first.solve(Queues.metric(text)).orElseThrow();
      ExactValue b = second.solve(Queues.metric(text)).orElseThrow();
      asked++;
      if (a.isFinite() && b.isFinite()) {
        assertEquals(a.value(), b.value(), a.error() + b.error(), () -> node + " " + text + a + b);
      } else if (a.isFinite() || b.isFinite()) {
        ExactValue finite = a.isFinite() ? a : b;
        if ((a.isFinite() ? b : a).status() == ExactValue.Status.BEYOND_DOUBLE) {
          assertTrue(
              finite.value() - finite.error() < Double.MIN_NORMAL, node + " " + text + a + b);
        }
      }
      compared +=
          a.status() != ExactValue.Status.UNKNOWN && b.status() != ExactValue.Status.UNKNOWN
              ? 1
              : 0;
    }
  }

  private List<String> laws(SingleNode node, String... variables) {
    List<String> metrics = distributions(node, variables);
    metrics.addAll(moments(variables));
    return metrics;
  }

  private List<String> distributions(SingleNode node, String... variables) {
    double slack = Math.abs(1 - node.service().mean() / node.gaps().mean() / node.servers());
    List<String> metrics = new ArrayList<>();
    for (String variable : variables) {
      metrics.add("cdf(" + variable + ", " + logUniform(0.05, 20) + ")");
      metrics.add("survival(" + variable + ", " + logUniform(0.3, 300) / slack + ")");
      metrics.add("quantile(" + variable + ", " + (1 - logUniform(0.002, 0.5)) + ")");
      if (variable.startsWith("in_") || variable.equals("served")) {
        metrics.add("pmf(" + variable + ", " + (int) logUniform(0.5, 5_000) + ")");
      }
    }
    return metrics;
  }

  private static List<String> moments(String... variables) {
    List<String> metrics = new ArrayList<>();
    for (String name : variables) {
      metrics.addAll(List.of("mean(" + name + ")", "var(" + name + ")", "moment(" + name + ", 4)"));
    }
    return metrics;
  }

  private double load() {
    return random.nextBoolean() ? logUniform(0.01, 0.9) : 1 - logUniform(0.001, 0.3);
  }

  private Law phaseType(double mean) {
    return switch (random.nextInt(3)) {
      case 0 -> erlang(mean);
      case 1 -> Hyperexponential.balanced(mean, logUniform(1.1, 5));
      default -> {
        double[] start = {0.5, 0.3, 0.2};
        double[][] rates = {
          {-3, 2, 0.5}, {0, -logUniform(1, 20), 1}, {logUniform(0.01, 0.3), 0, -0.3}
        };
        double scale = PhaseType.of(start, rates).mean() / mean;
        Arrays.setAll(rates, i -> Arrays.stream(rates[i]).map(rate -> rate * scale).toArray());
        yield PhaseType.of(start, rates);
      }
    };
  }

  private Law erlang(double mean) {
    return Law.of(Distributions.erlang((int) logUniform(2, 12), mean));
  }

  private static Law exponential(double mean) {
    return Law.of(Distributions.exponentialWithMean(mean));
  }

  private static SingleNode node(Law gaps, Law service, int servers, int capacity) {
    return new SingleNode(gaps, service, servers, capacity);
  }

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
