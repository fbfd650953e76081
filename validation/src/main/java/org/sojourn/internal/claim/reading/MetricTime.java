package org.sojourn.internal.claim.reading;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression.Timed;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.RelatedMetrics;

/** Compiles the {@code at} or {@code during} of a metric, whose times may be any expressions. */
final class MetricTime {
  /** A number with no more than this relative error is taken at its middle. */
  static final double ROUNDING = 1e-13;

  private MetricTime() {}

  /** Refuses a time that no value could make right. */
  static void check(Timed time, Metric pattern, boolean isOfLaw) {
    try {
      if (isOfLaw) {
        throw new InputException("a law is the same at all times; drop the time");
      }
      if (pattern.window() != null) {
        throw new InputException("the metric has two times; keep one");
      }
      RelatedMetrics.within(pattern, new Metric.Window(0, time.to() == null ? 0 : 1));
    } catch (InputException e) {
      throw ExpressionFault.at(time.from().offset(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns the term that gives a metric its time, and then measures it. */
  static Term compile(
      FormulaCompiler compiler, Timed time, Metric pattern, Function<Metric, Term> measure) {
    List<Term> terms =
        Stream.of(time.from(), time.to()).filter(Objects::nonNull).map(compiler::compile).toList();
    Supplier<String> place = compiler.place(time.from());
    return (point, locals) -> {
      List<Ball> ends = terms.stream().map(term -> term.at(point, locals)).toList();
      if (ends.stream().anyMatch(Ball::isUndefined)) {
        return Ball.UNDEFINED;
      }
      if (ends.stream().anyMatch(end -> end.error() > ROUNDING * Math.abs(end.value()))) {
        return point.evaluation.blocked(
            Status.NOISY, () -> place.get() + ": this time is not known well enough");
      }
      double from = ends.get(0).value();
      Metric timed;
      try {
        timed = ends.size() == 1 ? pattern.atTime(from) : pattern.during(from, ends.get(1).value());
      } catch (InputException e) {
        return point.evaluation.blocked(Status.INVALID, () -> place.get() + ": " + e.getMessage());
      }
      return measure.apply(timed).at(point, locals);
    };
  }
}
