package org.sojourn.internal.size;

import java.util.Optional;
import java.util.function.Function;
import org.sojourn.ExactValue;
import org.sojourn.Target;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.request.StopCondition;
import org.sojourn.simulation.internal.run.Outcome;

/** The customers that a search may still simulate, and how it simulates them. */
final class SimulationBudget {
  private final RunOptions options;
  private final Monitor monitor;
  private final boolean usesTheory;
  private long spent;
  private long freshSeeds;

  SimulationBudget(RunOptions options, boolean usesTheory) {
    if (StopCondition.of(options.precision()).countsCycles() || options.checkpoint().isPresent()) {
      throw new InputException(
          "sizing makes many runs, and so takes neither a count of cycles nor a checkpoint");
    }
    this.options = options;
    this.usesTheory = usesTheory;
    monitor = Monitor.of(options.monitor());
  }

  RunOptions options() {
    return options;
  }

  /** Returns the exact values of a model, as far as the search may know them. */
  Function<Metric, ExactValue> theory(Model model) {
    Theory theory = Theory.of(model);
    return metric ->
        usesTheory && !cancelled() ? theory.solve(metric) : Exact.unknown("it was not solved");
  }

  /** Returns the chance of a wrong answer that is allowed. */
  double risk() {
    return 1 - options.confidence();
  }

  /** Returns the seed of one round of a search. Rounds share no random number with each other. */
  long seed(int round) {
    return options.seed() ^ ((long) round << 48);
  }

  /** Returns a seed that no round has, nor any earlier call. */
  long freshSeed() {
    return options.seed() ^ (++freshSeeds << 24);
  }

  long spent() {
    return spent;
  }

  long remaining() {
    return Math.max(0, options.maxCustomers() - spent);
  }

  /** Returns the most customers that one staffing may get, if it may have this share of all. */
  long longest(double share) {
    StopCondition stop = StopCondition.of(options.precision());
    long most = (long) (share * (double) options.maxCustomers());
    return stop.fixesCustomers() ? Math.min(stop.count(), most) : most;
  }

  /**
   * Whether an estimate is as precise as was asked for, so that one still too near its limit is a
   * tie. The precision of a share is relative to its distance from the nearer end.
   */
  boolean isPrecise(Target target, double standardError) {
    StopCondition stop = StopCondition.of(options.precision());
    double limit = target.limit();
    double scale = TargetRules.isShare(target.metric()) ? Math.min(limit, 1 - limit) : limit;
    return stop.seeksPrecision()
        && Student.normal(options.confidence()) * standardError <= stop.halfWidth() * scale;
  }

  boolean cancelled() {
    return monitor.cancelled();
  }

  void charge(long customers) {
    spent += customers;
    show(0);
  }

  private void show(long underWay) {
    monitor.progress(
        spent + underWay, (double) (spent + underWay) / (double) options.maxCustomers());
  }

  /** Makes a run of fixed length. It is empty if it was cancelled. */
  Optional<Outcome> run(Request request, long customers, long seed) {
    Monitor quiet =
        new Monitor() {
          @Override
          public void progress(long count, double share) {
            show(count);
          }

          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    RunOptions fixed =
        RunOptions.of(Precision.customers(customers))
            .withMaxCustomers(2 * customers)
            .withSeed(seed)
            .withThreads(options.threads())
            .withEngine(options.engine())
            .withEstimator(options.estimator());
    Outcome outcome = new Validation(quiet).simulate(request.with(fixed));
    charge(outcome.customers());
    return Optional.of(outcome).filter(it -> it.completion() != Completion.INTERRUPTED);
  }
}
