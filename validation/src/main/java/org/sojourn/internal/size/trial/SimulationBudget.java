package org.sojourn.internal.size.trial;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sojourn.ExactValue;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.statistics.Student;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.request.StopCondition;
import org.sojourn.simulation.internal.run.Outcome;
import org.sojourn.simulation.internal.time.PeriodPilot;

/** The customers that a search may still simulate, and how it simulates them. */
public final class SimulationBudget {
  private static final long SHOWING_NANOS = 100_000_000;

  private final RunOptions options;
  private final Monitor monitor;
  private final boolean usesTheory;
  private long spent;
  private long freshSeeds;
  private long lastShown = System.nanoTime();
  private double done;
  private Optional<PeriodPilot.Lengths> lastLengths = Optional.empty();

  public SimulationBudget(RunOptions options, boolean usesTheory) {
    if (StopCondition.of(options.precision()).countsCycles()
        || options.replications().isPresent()
        || options.checkpoint().isPresent()) {
      throw new InputException(
          "sizing makes many runs, and so takes no count of cycles or replications, and no checkpoint");
    }
    this.options = options;
    this.usesTheory = usesTheory;
    monitor = Monitor.of(options.monitor());
  }

  public RunOptions options() {
    return options;
  }

  /** Returns the exact values of a model, as far as the search may know them. */
  Function<Metric, ExactValue> theory(Model model) {
    Theory theory = Theory.of(model);
    return metric ->
        usesTheory && !cancelled() ? theory.solve(metric) : Exact.unknown("it was not solved");
  }

  /** Returns the chance of a wrong answer that is allowed. */
  public double risk() {
    return 1 - options.confidence();
  }

  /** Returns the seed of one round of a search. Rounds share no random number with each other. */
  public long seed(int round) {
    return options.seed() ^ ((long) round << 48);
  }

  /** Returns a seed that no round has, nor any earlier call. */
  long freshSeed() {
    return options.seed() ^ (++freshSeeds << 24);
  }

  public long spent() {
    return spent;
  }

  public long remaining() {
    return Math.max(0, options.maxCustomers() - spent);
  }

  /** Returns the most customers that one staffing may get, if it may have this share of all. */
  public long longest(double share) {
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
    double scale = MetricRange.isShare(target.metric()) ? Math.min(limit, 1 - limit) : limit;
    return stop.seeksPrecision()
        && Student.normal(options.confidence()) * standardError <= stop.halfWidth() * scale;
  }

  public boolean cancelled() {
    return monitor.cancelled();
  }

  /** Says that this share of the search is done, though less of the budget may be spent. */
  public void reached(double share) {
    done = share;
    show(0);
  }

  void charge(long customers) {
    spent += customers;
    show(0);
  }

  private void show(long underWay) {
    if (System.nanoTime() - lastShown < SHOWING_NANOS) {
      return;
    }
    lastShown = System.nanoTime();
    monitor.progress(
        spent + underWay,
        Math.max(done, Math.min(1, (double) (spent + underWay) / (double) options.maxCustomers())));
  }

  /** Returns the periods of a replication: by a pilot, or by the last one if they pass a test. */
  Optional<PeriodPilot.Lengths> lengths(Network network, Predicate<PeriodPilot.Lengths> willDo) {
    if (lastLengths.filter(willDo).isPresent()) {
      return lastLengths;
    }
    Optional<PeriodPilot.Lengths> found =
        PeriodPilot.lengths(
            network, seed(0), Math.min(remaining(), longest(1.0 / 32)), this::cancelled);
    lastLengths = found.or(() -> lastLengths);
    return found;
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
