package org.sojourn.simulation.internal.time;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Schedule;
import org.sojourn.model.ShiftChange;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelYaml;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;

/** The engine over time, against a naive simulator on models in which nothing is random. */
class ReplicatorTest {
  private static final int HORIZON = 30;
  private static final List<Discipline> DISCIPLINES =
      List.of(
          Discipline.FCFS,
          Discipline.LCFS,
          Discipline.SJF,
          Discipline.PRIORITY,
          Discipline.PREEMPTIVE_PRIORITY,
          Discipline.PS);

  /** Whole times make every kind of event coincide with every other. */
  @Test
  void aNodeFollowsTheNaivePathThroughTies() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      compare(model(random, 1, most -> 1 + random.nextInt((int) most)), random);
    }
  }

  @Test
  void aLineOfNodesFollowsTheNaivePath() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      compare(
          model(random, 2 + random.nextInt(2), most -> 0.5 + most * random.nextDouble()), random);
    }
  }

  private static Model model(Random random, int size, DoubleUnaryOperator times) {
    Model.Builder model =
        Model.builder("random")
            .horizon(HORIZON)
            .addClass(CustomerClass.open("a").withPriority(random.nextInt(3)))
            .addClass(CustomerClass.open("b").withPriority(1));
    for (int j = 0; j < size; j++) {
      Node node =
          Node.of("n" + j, 2).withDiscipline(DISCIPLINES.get(random.nextInt(DISCIPLINES.size())));
      if (random.nextInt(5) > 0) {
        int[] counts = {random.nextInt(4), 1 + random.nextInt(4), random.nextInt(3)};
        node =
            node.withServers(Schedule.of(counts, random.ints(3, 1, 7).asDoubleStream().toArray()));
      }
      node = node.withShiftChange(random.nextBoolean() ? ShiftChange.PREEMPT : ShiftChange.FINISH);
      node = random.nextInt(3) == 0 ? node.withCapacity(5 + random.nextInt(3)) : node;
      for (String name : List.of("a", "b")) {
        node = node.withService(name, Distributions.deterministic(times.applyAsDouble(5)));
        node =
            j == 0
                ? node.withArrivals(name, Distributions.deterministic(times.applyAsDouble(4)))
                : node;
        // Customers who start together at a node would reach the next together, in no defined
        // order.
        node =
            size == 1 || name.equals("a")
                ? node.withInitial(name, random.nextInt(size == 1 ? 3 : 2))
                : node;
        if (random.nextBoolean() && node.discipline() != Discipline.PS) {
          node = node.withPatience(name, Distributions.deterministic(times.applyAsDouble(6)));
        }
      }
      model.add(j + 1 < size ? node.withRoute("n" + (j + 1), 1) : node);
    }
    return model.build();
  }

  private static void compare(Model model, Random random) {
    List<Metric> metrics = new ArrayList<>();
    for (String text :
        List.of(
            "mean(in_system)",
            "mean(in_queue)",
            "survival(in_system, 3)",
            "mean(wait)",
            "mean(sojourn)",
            "mean(queue_time)",
            "loss",
            "abandonment",
            "service_level(2)",
            "throughput",
            "utilization")) {
      for (int copy = 0; copy < 4; copy++) {
        Metric metric = Syntax.parseMetric(text);
        metric = random.nextBoolean() ? metric.forClass("b") : metric;
        metric =
            random.nextBoolean() || text.equals("utilization")
                ? metric.at("n" + random.nextInt(model.nodes().size()))
                : metric;
        int from = random.nextInt(HORIZON);
        int to = from + 1 + random.nextInt(HORIZON - from);
        metrics.add(
            copy == 0
                ? metric
                : copy == 1 && text.contains("(in_") ? metric.atTime(to) : metric.during(from, to));
      }
    }
    Replicator replicator =
        new Replicator(
            Network.of(model),
            metrics.stream().map(each -> new Measure(each, 0)).toList(),
            () -> false);
    replicator.run(new PathId(1, 0, 0), 0, 1); // The second path shows that nothing is left over.
    BatchSums sums = replicator.run(new PathId(1, 0, 1), 0, 1);

    NaiveTimedNetwork naive = new NaiveTimedNetwork(model);
    for (int i = 0; i < metrics.size(); i++) {
      Metric metric = metrics.get(i);
      assertArrayEquals(
          naive.measure(metric),
          new double[] {sums.weight(i), sums.first(i)},
          1e-6,
          () -> metric + " of " + ModelYaml.write(model));
    }
  }

  @Test
  void aPathBringsTheSameCustomersUnderAnyStaffing() {
    String model =
        "{nodes: {q: {servers: %s, arrivals: poisson(rate=3+2*sin(t), period=2*pi), service: lognormal(mean=1, cv=1)}}, horizon: 500}";
    List<BatchSums> sums =
        Stream.of("4", "schedule(counts=[1, 7], durations=[2, 3])")
            .map(servers -> Network.of(Syntax.parseModel(model.formatted(servers))))
            .map(
                network ->
                    new Replicator(
                        network,
                        List.of(new Measure(Metric.mean(Variable.SERVICE), 0)),
                        () -> false))
            .map(replicator -> replicator.run(new PathId(5, 2, 1), 0, 1))
            .toList();

    assertEquals(1_500, sums.get(0).weight(0), 4 * Math.sqrt(1_500));
    assertEquals(sums.get(0).weight(0), sums.get(1).weight(0));
    assertEquals(sums.get(0).first(0), sums.get(1).first(0), 1e-9);
  }
}
