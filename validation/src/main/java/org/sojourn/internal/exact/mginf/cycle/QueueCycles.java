package org.sojourn.internal.exact.mginf.cycle;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The busy cycles of an M/G/∞ queue: their variables, and how many begin in a given time. */
public final class QueueCycles extends StationSolver {
  private static final String NO_SERVICE = "every service time is 0";

  private final InfiniteServerQueue queue;
  private final boolean isMemoryless;
  private final Optional<FerreiraBusyPeriod> closedForm;

  /** Takes a queue, and whether its customers stay for an exponential time. */
  public QueueCycles(InfiniteServerQueue queue, boolean isMemoryless) {
    this.queue = queue;
    this.isMemoryless = isMemoryless;
    closedForm = FerreiraBusyPeriod.of(queue);
  }

  @Override
  public Marginal marginal(Variable variable) {
    if (isWithoutService()) {
      return switch (variable) {
        case BUSY_PERIOD -> Marginal.constant(Ball.ZERO, NO_SERVICE);
        case SERVED, PEAK -> Marginal.constant(Ball.ONE, NO_SERVICE);
        case IDLE_PERIOD, BUSY_CYCLE -> idlePeriod();
        default -> Marginal.unknown();
      };
    }
    return switch (variable) {
      case BUSY_PERIOD ->
          closedForm.isPresent() ? closedForm.get().marginal() : new BusyPeriod(queue).marginal();
      case BUSY_CYCLE ->
          closedForm.isPresent()
              ? closedForm.get().cycle().marginal()
              : BusyCycle.of(queue, law(Variable.BUSY_PERIOD)).marginal();
      case SERVED -> new NumberServed(queue, law(Variable.BUSY_PERIOD)).marginal();
      case PEAK -> peak();
      case IDLE_PERIOD -> idlePeriod();
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double t) {
    return switch (statistic) {
      case RENEWALS -> Optional.of(renewals(t));
      case RENEWALS_VARIANCE_RATE -> varianceRate();
      default -> Optional.empty();
    };
  }

  private boolean isWithoutService() {
    return queue.load().mean().isZero();
  }

  private Marginal peak() {
    if (!isMemoryless) {
      return Marginal.unknown("the peak is known only for exponential service");
    }
    return queue.load().value() > PeakOccupancy.MAX_LOAD
        ? Marginal.unknown("the peak is solved only up to a load of 10000")
        : new PeakOccupancy(queue.load().mean()).marginal();
  }

  private Marginal idlePeriod() {
    return Marginal.exponential(queue.load().rate(), "the gap between Poisson arrivals");
  }

  private ExactValue renewals(double t) {
    if (isWithoutService()) {
      return Accuracy.positiveSum(Ball.ONE.plus(queue.load().rate().times(t)), NO_SERVICE);
    }
    return closedForm.isPresent()
        ? Accuracy.positiveSum(closedForm.get().renewals(t), FerreiraBusyPeriod.METHOD)
        : Accuracy.positiveSum(queue.renewals(t), "M/G/inf renewal function, by quadrature");
  }

  /** Var Z/E[Z]³. */
  private Optional<ExactValue> varianceRate() {
    Marginal cycle = law(Variable.BUSY_CYCLE);
    if (cycle.tailIndex() <= 2) {
      return cycle.solve(Metric.variance(Variable.BUSY_CYCLE));
    }
    return Optional.of(
        Accuracy.positiveSum(
            cycle.variance().over(cycle.moment(1).pow(3)), cycle.methodOf(Statistic.VAR)));
  }
}
