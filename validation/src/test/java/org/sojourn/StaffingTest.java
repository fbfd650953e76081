package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Target;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.syntax.ModelText;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;

/** Sizing from Java. */
class StaffingTest {
  private static final RunOptions OPTIONS = RunOptions.of(Precision.relative(0.01)).withThreads(1);
  private static final List<Target> TARGETS =
      List.of(Target.atLeast(Metric.serviceLevel(0.33), 0.8));

  @Test
  void theSizedModelKeepsAllElse() {
    Node node =
        Node.of("desk", Node.INFINITE, Distributions.exponentialWithMean(4.3))
            .withArrivals("all", Distributions.exponentialWithRate(3.7))
            .withPatience(Distributions.exponentialWithMean(2.7));
    Function<Node, Model> model =
        desk ->
            Model.builder("calls")
                .parameter("x", 2)
                .timeUnit(ChronoUnit.MINUTES)
                .addClass(CustomerClass.open("all"))
                .add(desk)
                .build();
    Staffing staffing = Sojourn.size(model.apply(node), OPTIONS, TARGETS);
    assertEquals(List.of(18), staffing.servers());
    assertEquals(Completion.COMPLETE, staffing.completion());
    assertEquals(
        ModelText.write(model.apply(node.withServers(18))), ModelText.write(staffing.model()));
  }

  @Test
  void aTargetReadsBackFromItsText() {
    for (Target.Relation relation : Target.Relation.values()) {
      Target target =
          new Target(Metric.mean(Variable.WAIT).at("a <= b").during(1, 2), relation, 1e-7);
      assertEquals(target, Syntax.parseTarget(target.toString()));
    }
    assertEquals(Target.atMost(Metric.loss(), 0.07), Syntax.parseTarget("loss≤7%"));
    assertThrows(InputException.class, () -> Syntax.parseTarget("0 <= loss <= 1"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 30})
  void aCancelledSearchClaimsNothingThatItHasNotShown(int polls) {
    Distribution service = Distributions.lognormal(1, 1.5);
    Node varying = Node.of("desk", Node.INFINITE, service).withArrivals(ArrivalRate.of("8 + t", 4));
    for (boolean scheduled : new boolean[] {false, true}) {
      AtomicInteger left = new AtomicInteger(polls);
      RunOptions options =
          OPTIONS.withMonitor(
              new ProgressMonitor() {
                @Override
                public boolean cancelled() {
                  return left.decrementAndGet() < 0;
                }
              });
      Staffing staffing =
          scheduled
              ? Sojourn.size(
                  Model.builder("day").add(varying).build(), options.withStretches(2), TARGETS)
              : Sojourn.size(Model.infiniteServer(8, service), options, TARGETS);
      assertEquals(Completion.INTERRUPTED, staffing.completion());
      assertFalse(staffing.chosen().meets());
    }
  }
}
