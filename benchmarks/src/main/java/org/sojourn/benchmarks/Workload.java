package org.sojourn.benchmarks;

import static org.sojourn.core.Distributions.erlang;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.core.Distributions.lognormal;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.SOJOURN;
import static org.sojourn.model.Variable.WAIT;

import java.util.List;
import java.util.Locale;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.Variable;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** A model, the variable whose mean every side collects, and the length of one Sojourn run. */
public enum Workload {
  MM1("M/M/1, load 0.8", WAIT, 20_000_000),
  MM1_HEAVY("M/M/1, load 0.99", WAIT, 20_000_000),
  E2E31("E2/E3/1, load 0.6", WAIT, 10_000_000),
  MMINF_3("M/M/∞, ρ = 3", BUSY_PERIOD, 20_000_000),
  MMINF_20("M/M/∞, ρ = 20", BUSY_PERIOD, 20_000_000),
  MGINF("M/G/∞, lognormal, ρ = 2", BUSY_PERIOD, 10_000_000),
  MM10("M/M/10, load 0.9", WAIT, 10_000_000),
  MMINF_1E3("M/M/∞, ρ = 1e3", IN_SYSTEM, 10_000_000),
  MMINF_1E4("M/M/∞, ρ = 1e4", IN_SYSTEM, 10_000_000),
  MMINF_1E5("M/M/∞, ρ = 1e5", IN_SYSTEM, 20_000_000),
  /** Long, because a path starts empty and takes 3e6 arrivals to come within 5% of 1e6 present. */
  MMINF_1E6("M/M/∞, ρ = 1e6", IN_SYSTEM, 100_000_000),
  FEEDBACK_SOJOURN("3 infinite-server nodes", SOJOURN, 5_000_000),
  FEEDBACK_BUSY("3 infinite-server nodes", BUSY_PERIOD, 5_000_000),
  LINE("3 single servers in a line, load 0.8", SOJOURN, 5_000_000),
  JACKSON("3 single-server nodes with feedback, load 0.85", SOJOURN, 5_000_000),
  NODES_10("10 single-server nodes", SOJOURN, 2_000_000),
  NODES_100("100 single-server nodes", SOJOURN, 2_000_000),
  /** Long, because its pilot alone takes millions of customers. */
  NODES_1000("1,000 single-server nodes", SOJOURN, 16_000_000),
  ERLANG_A("M/M/20+M, load 1", WAIT, 10_000_000),
  PRIORITY("M/M/1, two priorities, load 0.8", WAIT, 10_000_000),
  /** Its 4e7 visits leave the pilot a small part of the time. */
  CLOSED("closed network of 4 nodes, 20 customers", SOJOURN, 4_000_000),
  SHARING_10("10 sharing a server", SOJOURN, 5_000_000),
  SHARING_300("300 sharing a server", SOJOURN, 5_000_000),
  SHARING_10000("10,000 sharing a server", SOJOURN, 20_000_000);

  private final String title;
  private final Variable variable;
  private final long customers;

  Workload(String title, Variable variable, long customers) {
    this.title = title;
    this.variable = variable;
    this.customers = customers;
  }

  /** Returns the name that filters match. */
  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String title() {
    return title + ", " + metric();
  }

  Variable variable() {
    return variable;
  }

  Metric metric() {
    return Metric.mean(variable);
  }

  long customers() {
    return customers;
  }

  /** Returns the relative half-width to which the time is measured. */
  double precision() {
    return this == MM1_HEAVY || this == MMINF_20 ? 0.01 : 0.001;
  }

  /** Returns the customers that the plain estimator needs for it. */
  double plainCustomers() {
    RunOptions plain =
        RunOptions.of(Precision.relative(precision())).withEstimator(Estimator.PLAIN);
    return Sojourn.plan(model(), plain, List.of(metric()))
        .entries()
        .get(0)
        .customers()
        .orElseThrow();
  }

  Model model() {
    return switch (this) {
      case MM1 -> Model.queue(exponentialWithRate(0.8), exponentialWithMean(1), 1);
      case MM1_HEAVY -> Model.queue(exponentialWithRate(0.99), exponentialWithMean(1), 1);
      case MMINF_20 -> Model.infiniteServer(20, exponentialWithMean(1));
      case LINE -> line();
      case JACKSON -> jackson();
      case E2E31 -> Model.queue(erlang(2, 1 / 0.6), erlang(3, 1), 1);
      case MM10 -> Model.queue(exponentialWithRate(9), exponentialWithMean(1), 10);
      case MGINF -> Model.infiniteServer(2, lognormal(1, 1.5));
      case MMINF_3 -> Model.infiniteServer(3, exponentialWithMean(1));
      case MMINF_1E3 -> Model.infiniteServer(1e3, exponentialWithMean(1));
      case MMINF_1E4 -> Model.infiniteServer(1e4, exponentialWithMean(1));
      case MMINF_1E5 -> Model.infiniteServer(1e5, exponentialWithMean(1));
      case MMINF_1E6 -> Model.infiniteServer(1e6, exponentialWithMean(1));
      case FEEDBACK_SOJOURN, FEEDBACK_BUSY -> feedback();
      case NODES_10 -> ring(10);
      case NODES_100 -> ring(100);
      case NODES_1000 -> ring(1000);
      case ERLANG_A -> Syntax.parseModel("M/M/20+M", ModelSettings.none().withLoad(1));
      case PRIORITY -> priority();
      case CLOSED -> centralServer();
      case SHARING_10 -> sharing(10);
      case SHARING_300 -> sharing(300);
      case SHARING_10000 -> sharing(10_000);
    };
  }

  /** Runs this workload as a library user would, with its pilot, intervals and exact values. */
  Report run(Engine engine, int threads) {
    return Sojourn.validate(model(), options(engine).withThreads(threads), List.of(metric()));
  }

  RunOptions options(Engine engine) {
    return RunOptions.of(Precision.customers(customers)).withEngine(engine).withThreads(1);
  }

  /** The network of examples/feedback.yaml. */
  private static Model feedback() {
    return Model.builder("feedback")
        .add(
            Node.of("a", Node.INFINITE, exponentialWithMean(1))
                .withArrivals(exponentialWithRate(1))
                .withRoute("b", 0.7)
                .withRoute("c", 0.3))
        .add(
            Node.of("b", Node.INFINITE, exponentialWithMean(2))
                .withRoute("c", 0.5)
                .withRoute("a", 0.2))
        .add(Node.of("c", Node.INFINITE, exponentialWithMean(0.5)).withRoute("a", 0.25))
        .build();
  }

  private static Model line() {
    return Model.builder("line")
        .add(
            Node.of("a", 1, exponentialWithMean(1))
                .withArrivals(exponentialWithRate(0.8))
                .withRoute("b", 1))
        .add(Node.of("b", 1, exponentialWithMean(1)).withRoute("c", 1))
        .add(Node.of("c", 1, exponentialWithMean(1)))
        .build();
  }

  /** The network of examples/jackson.yaml. */
  private static Model jackson() {
    return Model.builder("orders")
        .add(
            Node.of("check", 1, exponentialWithMean(1))
                .withArrivals(exponentialWithRate(0.6375))
                .withRoute("rework", 0.6)
                .withRoute("pack", 0.4))
        .add(
            Node.of("rework", 1, exponentialWithMean(1.5))
                .withRoute("pack", 0.5)
                .withRoute("check", 0.2))
        .add(Node.of("pack", 1, exponentialWithMean(1.3)).withRoute("check", 0.185))
        .build();
  }

  private static Model priority() {
    return Model.builder("priority")
        .addClass(CustomerClass.open("high").withPriority(1))
        .addClass(CustomerClass.open("low").withPriority(2))
        .add(
            Node.of("queue", 1, exponentialWithMean(1))
                .withDiscipline(Discipline.PRIORITY)
                .withArrivals("high", exponentialWithRate(0.3))
                .withArrivals("low", exponentialWithRate(0.5)))
        .build();
  }

  /**
   * Users think, and then need a processor and two disks, first come first served, for 10 visits.
   */
  private static Model centralServer() {
    return Model.builder("central server")
        .addClass(CustomerClass.closed("users", 20, "think"))
        .add(Node.of("think", Node.INFINITE, exponentialWithMean(10)).withRoute("cpu", 1))
        .add(
            Node.of("cpu", 1, exponentialWithMean(0.08))
                .withRoute("think", 0.2)
                .withRoute("disk1", 0.5)
                .withRoute("disk2", 0.3))
        .add(Node.of("disk1", 1, exponentialWithMean(0.18)).withRoute("cpu", 1))
        .add(Node.of("disk2", 1, exponentialWithMean(0.25)).withRoute("cpu", 1))
        .build();
  }

  /** A closed class keeps exactly this many sharing one server. */
  private static Model sharing(int population) {
    return Model.builder("sharing")
        .addClass(CustomerClass.closed("jobs", population, "cpu"))
        .add(
            Node.of("cpu", 1, exponentialWithMean(1))
                .withDiscipline(Discipline.PS)
                .withRoute("cpu", 1))
        .build();
  }

  /** A Jackson network in which, at any size, every load is 0.7 and a customer makes 5 visits. */
  private static Model ring(int size) {
    Model.Builder model = Model.builder("ring");
    for (int j = 0; j < size; j++) {
      model.add(
          Node.of("n" + j, 1, exponentialWithMean(1))
              .withArrivals(exponentialWithRate(0.14))
              .withRoute("n" + (j + 1) % size, 0.4)
              .withRoute("n" + (j + 7) % size, 0.2)
              .withRoute("n" + (j + 33) % size, 0.2));
    }
    return model.build();
  }
}
