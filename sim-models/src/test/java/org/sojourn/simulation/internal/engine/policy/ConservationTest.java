package org.sojourn.simulation.internal.engine.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelYaml;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;

/** Laws that hold on every path, between two moments when the system is empty. */
class ConservationTest {
  private static final int MODELS = 25;

  /** Returns open models whose offered load is light enough that they surely empty. */
  private static Stream<Model> openModels() {
    return IntStream.iterate(0, seed -> seed + 1)
        .mapToObj(seed -> RandomModels.of(seed, false))
        .filter(
            model ->
                !Network.of(model).has(Feature.CLOSED_CLASSES)
                    && Network.of(model).offeredLoad() < 0.95)
        .limit(MODELS);
  }

  @Test
  void littlesLawHoldsAndCustomersAreConservedInEachClass() {
    openModels()
        .forEach(
            model -> model.classes().forEach(each -> assertConserved(model, "[" + each + "]")));
  }

  private static void assertConserved(Model model, String whose) {
    String text = whose + " of " + ModelYaml.write(model);
    for (String place : List.of("", "n0.")) {
      PathSums sums =
          PathSums.ofWholeCycles(
              model,
              500,
              Stream.of(
                      "@loss#",
                      "@abandonment#",
                      "@throughput#",
                      Network.of(model).has(Feature.SHARING)
                          ? "mean(@in_queue#)"
                          : "moment(@in_queue#, 1)",
                      "mean(@queue_time#)",
                      "moment(@in_system#, 1)",
                      "mean(@service#)",
                      "mean(@served#)",
                      "mean(@busy_period#)",
                      "survival(@in_system#, 0)")
                  .map(metric -> metric.replace("@", place).replace("#", whose))
                  .toArray(String[]::new));
      assertEquals(sums.weight(0), sums.total(0) + sums.total(1) + sums.total(2), text);
      assertEquals(sums.total(2), sums.total(7), text);
      assertClose(sums.total(4), sums.total(3), text);
      assertClose(sums.total(9), sums.total(8), text);
      if (!place.isEmpty() || sums.total(0) + sums.total(1) == 0) {
        assertClose(sums.total(4) + sums.total(6), sums.total(5), text);
      }
    }
  }

  private static void assertClose(double expected, double actual, String text) {
    assertEquals(expected, actual, 1e-9 * (1 + expected), text);
  }

  /**
   * The area under one server's work is Σ (S·W + S²/2) in any order that does not interrupt, so Σ
   * S·W is the same in all (Kleinrock, 1965). No order at all changes the busy periods.
   */
  @Test
  void kleinrocksLawHoldsForOneServer() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 10; trial++) {
      double[] services = random.doubles(3, 0.1, 3).toArray();
      double rate = random.nextDouble(0.5, 0.97) / Arrays.stream(services).sum();
      Map<Discipline, PathSums> paths = new EnumMap<>(Discipline.class);
      for (Discipline discipline : Discipline.values()) {
        Model.Builder model = Model.builder("three classes");
        Node node = Node.of("queue", 1).withDiscipline(discipline);
        for (int k = 0; k < services.length; k++) {
          model.addClass(CustomerClass.open("c" + k).withPriority(k));
          node =
              node.withService("c" + k, Distributions.deterministic(services[k]))
                  .withArrivals("c" + k, Distributions.exponentialWithRate(rate));
        }
        paths.put(
            discipline,
            PathSums.ofWholeCycles(
                model.add(node).build(),
                3_000,
                "mean(wait[c0])",
                "mean(wait[c1])",
                "mean(wait[c2])",
                "moment(busy_period, 2)"));
      }
      PathSums firstCome = paths.get(Discipline.FCFS);
      paths.forEach(
          (discipline, sums) ->
              assertClose(firstCome.total(3), sums.total(3), discipline.toString()));
      ToDoubleFunction<PathSums> work =
          sums -> IntStream.range(0, 3).mapToDouble(k -> services[k] * sums.total(k)).sum();
      for (Discipline other :
          List.of(Discipline.LCFS, Discipline.RANDOM, Discipline.SJF, Discipline.PRIORITY)) {
        assertClose(
            work.applyAsDouble(firstCome), work.applyAsDouble(paths.get(other)), other.toString());
      }
      assertTrue(paths.get(Discipline.PRIORITY).total(0) < firstCome.total(0));
    }
  }

  @Test
  void oneClassUnderEitherPriorityFollowsTheFirstComePath() {
    for (String gaps : List.of("exponential(rate=1.5)", "empirical(values=[0, 0.7, 1.4])")) {
      String[] metrics = {"moment(wait, 2)", "moment(a.sojourn, 2)", "loss", "mean(peak)"};
      String nodes =
          "nodes: {a: {servers: 2, discipline: %s, arrivals: "
              + gaps
              + ", service: empirical(values=[0.1, 0.7, 1.4]), routing: {b: 0.5}},"
              + " b: {servers: 1, capacity: 3, service: exponential(mean=0.6), routing: {a: 0.3}}}";
      PathSums plain =
          PathSums.ofWholeCycles(
              Syntax.parseModel("{" + nodes.formatted("fcfs") + "}"), 3_000, metrics);
      for (String discipline : List.of("priority", "preemptive_priority")) {
        Model model =
            Syntax.parseModel(
                "{classes: {only: {priority: 3}}, " + nodes.formatted(discipline) + "}");
        PathSums classed = PathSums.ofWholeCycles(model, 3_000, metrics);
        for (String metric : metrics) {
          assertClose(plain.total(metric), classed.total(metric), metric + " under " + discipline);
        }
      }
    }
  }

  @Test
  void nothingIsAllocatedForACustomer() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Stream<Model> closed =
        IntStream.iterate(0, seed -> seed + 1)
            .mapToObj(seed -> RandomModels.of(seed, seed % 2 == 0))
            .filter(model -> Network.of(model).classes().stream().allMatch(ClassTraffic::isClosed))
            .limit(5);
    Stream.concat(openModels(), closed)
        .forEach(
            model -> {
              PathEngine engine =
                  PathSums.started(
                          model, List.of(Metric.variance(Variable.WAIT).at("n0").forClass("c1")))
                      .engine();
              engine.run(RunSegment.of(2_000));
              long before = threads.getCurrentThreadAllocatedBytes();
              engine.run(RunSegment.of(20_000));
              long bytes = threads.getCurrentThreadAllocatedBytes() - before;
              assertTrue(
                  bytes < 40_000,
                  bytes
                      + " bytes, where the least object for each would take 16: "
                      + ModelYaml.write(model));
            });
  }
}
