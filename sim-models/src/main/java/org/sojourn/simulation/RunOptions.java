package org.sojourn.simulation;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.StopCondition;

/** How to run a simulation. It is immutable: each {@code with} method returns a changed copy. */
public final class RunOptions {
  private static final double DEFAULT_BUDGET = 1e10;
  private static final int MAX_THREADS = 4_096;

  private final Values values;

  private RunOptions(Values values) {
    this.values = values;
  }

  /** Returns the defaults: 95% confidence, seed 1, all cores and the automatic engine. */
  public static RunOptions of(Precision precision) {
    return new RunOptions(new Values()).withPrecision(precision);
  }

  /** Sets when the run stops, in place of any number of replications. */
  public RunOptions withPrecision(Precision precision) {
    return with(v -> v.precision = precision).with(v -> v.replications = 0);
  }

  /**
   * Stops after exactly this many independent replications, whatever the precision. The model must
   * have a horizon, or repeat; a replication of the latter is a warm-up and some whole periods.
   */
  public RunOptions withReplications(long count) {
    if (count < 1) {
      throw new InputException("a run needs 1 replication or more, not " + count);
    }
    return with(v -> v.replications = count);
  }

  /**
   * Adds, after the metrics asked for, each of them for each stretch of this length in the horizon
   * or period. The precision of a stretch is relative to that metric's largest value over them.
   */
  public RunOptions withStretches(double length) {
    if (!(length > 0 && Double.isFinite(length))) {
      throw new InputException(
          "a stretch must be positive and finite, not " + Numbers.exact(length));
    }
    return with(v -> v.stretch = length);
  }

  /** Sets the confidence level, from 0.5 up to but not including 1. */
  public RunOptions withConfidence(double confidence) {
    if (!(confidence >= 0.5 && confidence < 1)) {
      throw new InputException(
          "the confidence must be at least 50% and below 100%, as in 95%, not "
              + Numbers.rounded(100 * confidence, 6)
              + "%");
    }
    return with(v -> v.confidence = confidence);
  }

  /** Sets the seed, which fixes every digit of the result. */
  public RunOptions withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** Sets the number of threads, which changes no digit of the result. */
  public RunOptions withThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    return with(v -> v.threads = threads);
  }

  /** Sets the engine. */
  public RunOptions withEngine(Engine engine) {
    return with(v -> v.engine = engine);
  }

  /** Sets the estimator. A metric that it does not suit is plain, with a warning that says why. */
  public RunOptions withEstimator(Estimator estimator) {
    return with(v -> v.estimator = estimator);
  }

  /** Sets the budget of customers at which the run is cut, whatever it has reached. */
  public RunOptions withMaxCustomers(long maxCustomers) {
    if (maxCustomers < 1) {
      throw new InputException("the budget must be 1 customer or more, not " + maxCustomers);
    }
    return with(v -> v.maxCustomers = maxCustomers);
  }

  /** Saves progress to this file every few seconds, and resumes from it if it exists. */
  public RunOptions withCheckpoint(Path file) {
    return with(v -> v.checkpoint = file);
  }

  /** Sets what is told of progress and warnings, and may cancel. */
  public RunOptions withMonitor(ProgressMonitor monitor) {
    return with(v -> v.monitor = monitor);
  }

  /** Returns when the run stops. */
  public Precision precision() {
    return values.precision;
  }

  /** Returns the number of replications, if one was set. */
  public OptionalLong replications() {
    return values.replications > 0 ? OptionalLong.of(values.replications) : OptionalLong.empty();
  }

  /** Returns the length of the stretches, if one was set. */
  public OptionalDouble stretches() {
    return values.stretch > 0 ? OptionalDouble.of(values.stretch) : OptionalDouble.empty();
  }

  /** Returns the confidence level. */
  public double confidence() {
    return values.confidence;
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** Returns the number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the engine. */
  public Engine engine() {
    return values.engine;
  }

  /** Returns the estimator; unless set, the automatic choice. */
  public Estimator estimator() {
    return values.estimator;
  }

  /** Returns the budget: unless set, 1e10 plus 100 times any count asked for. */
  public long maxCustomers() {
    if (values.maxCustomers > 0) {
      return values.maxCustomers;
    }
    long count = StopCondition.of(this).count();
    return (long) (DEFAULT_BUDGET + 100.0 * count);
  }

  /** Returns the checkpoint file, if there is one. */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(values.checkpoint);
  }

  /** Returns the monitor; unless set, one that does nothing. */
  public ProgressMonitor monitor() {
    return values.monitor;
  }

  private RunOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.precision = values.precision;
    copy.replications = values.replications;
    copy.stretch = values.stretch;
    copy.confidence = values.confidence;
    copy.seed = values.seed;
    copy.threads = values.threads;
    copy.engine = values.engine;
    copy.estimator = values.estimator;
    copy.maxCustomers = values.maxCustomers;
    copy.checkpoint = values.checkpoint;
    copy.monitor = values.monitor;
    change.accept(copy);
    return new RunOptions(copy);
  }

  /** Never changed once the options that hold it exist. */
  private static final class Values {
    Precision precision = Precision.relative(0.01);
    long replications;
    double stretch;
    double confidence = 0.95;
    long seed = 1;
    int threads = Runtime.getRuntime().availableProcessors();
    Engine engine = Engine.AUTO;
    Estimator estimator = Estimator.AUTO;
    long maxCustomers;
    @Nullable Path checkpoint;
    ProgressMonitor monitor = Monitor.NONE;
  }
}
