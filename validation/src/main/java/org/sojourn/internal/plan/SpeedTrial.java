package org.sojourn.internal.plan;

import java.util.List;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Times the start of the planned run on this machine, and stops it. */
final class SpeedTrial implements Monitor {
  /** A run that has merged too little to be timed after this many seconds is given up. */
  private static final double PATIENCE = 1.5;

  /** The customers between two looks at the clock, when the engine is timed alone. */
  private static final long STRETCH = 1 << 12;

  private final Monitor outer;
  private final double duration;
  private final long start = System.nanoTime();

  /** The first report of progress, the last one in the first half, and the latest. */
  private Mark first = Mark.NONE;

  private Mark middle = Mark.NONE;
  private Mark latest = Mark.NONE;
  private volatile boolean done;

  private record Mark(double seconds, double customers) {
    static final Mark NONE = new Mark(Double.NaN, Double.NaN);
  }

  /**
   * This machine's pace; NaN if it was not measured.
   *
   * @param delay the seconds lost to the run's own pilot and to compiling
   */
  record Pace(double customersPerSecond, double delay) {
    static final Pace UNKNOWN = new Pace(Double.NaN, Double.NaN);
  }

  private SpeedTrial(Monitor outer, double duration) {
    this.outer = outer;
    this.duration = duration;
  }

  /** Runs for about this many seconds. Only the second half, which is compiled, sets the speed. */
  static Pace measure(
      Request request, Estimator estimator, List<Metric> metrics, double seconds, Monitor outer) {
    SpeedTrial watch = new SpeedTrial(outer, seconds);
    new Validation(watch)
        .simulate(
            request.model(),
            PilotRun.options(request, PilotRun.BUDGET, 0).withEstimator(estimator),
            metrics);

    Mark to = watch.latest;
    double speed = watch.speed();
    return speed > 0 && Double.isFinite(speed)
        ? new Pace(speed, Math.max(0, to.seconds() - to.customers() / speed))
        : new SpeedTrial(outer, seconds).ofEngine(request);
  }

  /** Times the engine alone on one thread, for a model whose first chunk outlasts the patience. */
  private Pace ofEngine(Request request) {
    RunOptions options = request.options();
    PathEngine engine =
        request
            .engines()
            .allowedBy(options.engine())
            .create(request.network(), List.of(), new CollectorSet(request.network()), () -> false);
    engine.start(new PathId(options.seed(), 0, 0));
    for (long customers = 0; !cancelled(); customers += STRETCH) {
      progress(customers, 0);
      engine.run(RunSegment.of(STRETCH));
    }
    int cores = Math.min(options.threads(), Runtime.getRuntime().availableProcessors());
    return speed() > 0 ? new Pace(cores * speed(), 0) : Pace.UNKNOWN;
  }

  private double speed() {
    return (latest.customers() - middle.customers()) / (latest.seconds() - middle.seconds());
  }

  @Override
  public void progress(long customers, double share) {
    Mark now = new Mark(elapsed(), (double) customers);
    first = first.equals(Mark.NONE) ? now : first;
    double since = now.seconds() - first.seconds();
    middle = since <= duration / 2 ? now : middle;
    latest = now;
    done = since >= duration;
  }

  @Override
  public boolean cancelled() {
    return done || elapsed() > PATIENCE || outer.cancelled();
  }

  private double elapsed() {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
