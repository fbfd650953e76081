package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;

class SweepsTest {
  private static final List<Metric> WAIT = List.of(Metric.mean(Variable.WAIT));
  private static final RunOptions SHORT = RunOptions.of(Precision.customers(20_000));

  private static Sweep of(String text) {
    return Sweep.of(values -> Syntax.parseModel(text, ModelSettings.none().withParameters(values)));
  }

  private static <T> List<Boolean> answered(Map<Sweep.Point, Optional<T>> results) {
    return results.values().stream().map(Optional::isPresent).toList();
  }

  /** Erlang's delay formula gives a mean wait of 1/3 with two servers and 1/22 with three. */
  @Test
  void anUnstablePointIsMarkedAndTheRestAreSolved() {
    Sweep sweep = of("M/M/c").with("arrival-rate", 1).with("c", 1, 2, 3);
    var solved = Sojourn.solve(sweep, point -> WAIT, new ProgressMonitor() {});
    assertEquals(sweep.points(), List.copyOf(solved.keySet()));
    assertEquals(List.of(false, true, true), answered(solved));
    assertArrayEquals(
        new double[] {1.0 / 3, 1.0 / 22},
        solved.values().stream()
            .flatMap(Optional::stream)
            .mapToDouble(values -> values.get(0).value())
            .toArray(),
        1e-14);
    Sweep.Point unstable = sweep.points().get(0);
    assertEquals("arrival-rate=1, c=1", unstable.toString());
    assertEquals(Optional.empty(), unstable.model());
    assertTrue(unstable.instability().orElseThrow().contains("its load is 1"));
  }

  /** M/D/1/2 at load 2 carries 2/(2 + exp(−2)) = 0.937 customers per unit of time. */
  @Test
  void aPointThatOnlyAPilotFindsUnstableIsMarkedToo() {
    String tandem =
        """
        parameters: {m: 1}
        nodes:
          a: {servers: 1, capacity: 2, arrivals: exponential(rate=2), service: deterministic(1), routing: {b: 1}}
          b: {servers: 1, service: exponential(mean=m)}
        """;
    assertDoesNotThrow(
        () -> Syntax.parseModel(tandem, ModelSettings.none().withParameters(Map.of("m", 1.2))));
    assertEquals(
        List.of(false, true),
        answered(Sojourn.validate(of(tandem).with("m", 1.2, 0.6), SHORT, point -> WAIT)));
  }

  @Test
  void eachPointRunsAsItWouldAloneAndWarningsCountThemAll() {
    Sweep sweep = of("M/M/1").with("load", 2, 0.3, 0.99);
    List<String> warnings = new ArrayList<>();
    ProgressMonitor monitor =
        new ProgressMonitor() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    var reports = Sojourn.validate(sweep, SHORT.withMonitor(monitor), point -> WAIT);
    assertEquals(List.of(false, true, true), answered(reports));
    reports.forEach(
        (point, report) ->
            assertEquals(
                point
                    .model()
                    .map(model -> Sojourn.validate(model, SHORT, WAIT).results().get(0).estimate()),
                report.map(found -> found.results().get(0).estimate())));
    assertTrue(warnings.get(0).startsWith("case 3 of 3: "), warnings.toString());
  }

  /** Whitt (1989) gives the asymptotic variance of M/M/1's wait. */
  @Test
  void aCancelledSweepOfPlansKeepsThoseThatAreWhole() {
    AtomicBoolean stop = new AtomicBoolean();
    ProgressMonitor monitor =
        new ProgressMonitor() {
          @Override
          public void progress(long count, double share) {
            stop.set(count == 2);
          }

          @Override
          public boolean cancelled() {
            return stop.get();
          }
        };
    var plans =
        Sojourn.plan(
            of("M/M/1").with("load", 1, 0.9, 0.5),
            RunOptions.of(Precision.relative(0.05)).withMaxCustomers(500_000).withMonitor(monitor),
            point -> WAIT);
    assertEquals(List.of(false, true), answered(plans));
    Plan plan = List.copyOf(plans.values()).get(1).orElseThrow();
    assertTrue(
        plan.warnings().toString().contains("RunOptions.withMaxCustomers"),
        plan.warnings().toString());
    double rho = 0.9;
    double variance =
        (2 + 5 * rho - 4 * rho * rho + Math.pow(rho, 3)) / (rho * Math.pow(1 - rho, 2));
    assertEquals(
        variance * Math.pow(1.959963985 / 0.05, 2),
        plan.entries().get(0).customers().orElseThrow(),
        1);
  }

  @Test
  void anyOtherFaultRefusesTheSweep() {
    assertRefused("load=-1: the load must be", () -> of("M/M/1").with("load", 2, 0.5, -1).points());
    assertRefused(
        "every point of the sweep is unstable: load=1: ",
        () -> of("M/M/1").with("load", 1, 2).points());
    assertRefused("'load' is varied twice", () -> of("M/M/1").with("load", 1).with("load", 2));
    assertRefused("'load' has no values", () -> of("M/M/1").with("load"));
    assertRefused(
        "a sweep has at most",
        () -> of("M/M/c").with("load", new double[101]).with("c", new double[100]));
  }

  private static void assertRefused(String start, Executable step) {
    String message = String.valueOf(assertThrows(InputException.class, step).getMessage());
    assertTrue(message.startsWith(start), message);
  }
}
