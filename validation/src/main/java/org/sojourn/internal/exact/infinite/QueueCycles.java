package org.sojourn.internal.exact.infinite;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.Exact;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.internal.exact.RandomVariable;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The busy cycles of an M/G/∞ queue: their variables, and how many begin in a given time. */
final class QueueCycles implements Solver {
  private static final String NO_SERVICE = "every service time is 0";

  private final InfiniteServerQueue queue;
  private final boolean isMemoryless;
  private final Optional<FerreiraBusyPeriod> closedForm;
  private final Map<Variable, RandomVariable> variables = new EnumMap<>(Variable.class);

  /** Takes a queue, and whether its customers stay for an exponential time. */
  QueueCycles(InfiniteServerQueue queue, boolean isMemoryless) {
    this.queue = queue;
    this.isMemoryless = isMemoryless;
    closedForm = FerreiraBusyPeriod.of(queue);
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Variable variable = metric.variable();
    if (variable == Variable.PEAK && !isWithoutService()) {
      if (!isMemoryless) {
        return Optional.of(Exact.unknown("the peak is known only for exponential service"));
      }
      if (queue.load().value() > Peak.GREATEST_LOAD) {
        return Optional.of(Exact.unknown("the peak is solved only up to a load of 10000"));
      }
    }
    if (variable != null) {
      return variable.isPerCycle() ? Optional.of(law(variable).answer(metric)) : Optional.empty();
    }
    return switch (metric.statistic()) {
      case RENEWALS -> Optional.of(renewals(metric.argument()));
      case RENEWALS_VARIANCE_RATE -> Optional.of(varianceRate());
      default -> Optional.empty();
    };
  }

  private boolean isWithoutService() {
    return queue.load().mean().isZero();
  }

  private RandomVariable law(Variable variable) {
    RandomVariable law = variables.get(variable);
    if (law == null) {
      law = isWithoutService() ? withoutService(variable) : withService(variable);
      variables.put(variable, law);
    }
    return law;
  }

  private RandomVariable withService(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD -> closedForm.isPresent() ? closedForm.get() : new BusyPeriod(queue);
      case BUSY_CYCLE ->
          closedForm.isPresent()
              ? closedForm.get().cycle()
              : BusyCycle.of(queue, law(Variable.BUSY_PERIOD));
      case SERVED -> new NumberServed(queue, law(Variable.BUSY_PERIOD));
      case PEAK -> new Peak(queue.load().mean());
      default -> idlePeriod();
    };
  }

  private RandomVariable withoutService(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD -> LawStatistics.constant(0, NO_SERVICE);
      case SERVED, PEAK -> LawStatistics.constant(1, NO_SERVICE);
      default -> idlePeriod();
    };
  }

  private RandomVariable idlePeriod() {
    Law gap = Law.of(Distributions.exponentialWithRate(queue.rate()));
    return new LawStatistics(gap, "the gap between Poisson arrivals");
  }

  private ExactValue renewals(double t) {
    if (isWithoutService()) {
      return Accuracy.moment(Ball.ONE.plus(queue.load().rate().times(t)), NO_SERVICE);
    }
    return closedForm.isPresent()
        ? Accuracy.moment(closedForm.get().renewals(t), FerreiraBusyPeriod.METHOD)
        : Accuracy.moment(queue.renewals(t), "M/G/inf renewal function, by quadrature");
  }

  /** Var Z/E[Z]³. */
  private ExactValue varianceRate() {
    RandomVariable cycle = law(Variable.BUSY_CYCLE);
    if (cycle.tailIndex() <= 2) {
      return cycle.answer(Metric.variance(Variable.BUSY_CYCLE));
    }
    return Accuracy.moment(
        cycle.variance().over(cycle.moment(1).pow(3)), cycle.method(Statistic.VAR));
  }
}
