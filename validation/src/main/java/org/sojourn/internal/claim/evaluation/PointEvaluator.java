package org.sojourn.internal.claim.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.calculus.Limits;
import org.sojourn.internal.claim.evaluation.Claim.Link;
import org.sojourn.internal.claim.evaluation.Claim.Row;
import org.sojourn.internal.claim.evaluation.Evaluation.Obstacle;
import org.sojourn.internal.claim.evaluation.ParameterAxis.Span;
import org.sojourn.internal.claim.evaluation.PointTrial.Run;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;

/** Decides one claim at one point at a time. */
public final class PointEvaluator {
  /** Exact sides agree only if their error is below this share, a tenth of a slip of 0.1%. */
  private static final double EXACT_RESOLUTION = 1e-4;

  /** Simulated sides agree only if their error is below this share. */
  static final double SIMULATED_RESOLUTION = 0.03;

  /** Simulated sides are both 0 only if nothing random is left in them, to this share. */
  private static final double SIMULATED_AT_ZERO = 1e-8;

  private static final int MAX_FAILED_LIMITS = 12;

  private final Claim claim;
  private final BooleanSupplier stopped;
  private long work;
  private int failedLimits;

  public PointEvaluator(Claim claim, BooleanSupplier stopped) {
    this.claim = claim;
    this.stopped = stopped;
  }

  public Claim claim() {
    return claim;
  }

  /** Returns the steps spent on all trials so far. */
  public long work() {
    return work;
  }

  public PointTrial trial(SearchLocation location) {
    return trial(location, null);
  }

  /** Tries a point, taking from the run the metrics that have no exact value. */
  public PointTrial trial(SearchLocation location, @Nullable Run run) {
    Attempt attempt = new Attempt(location, run);
    try {
      return attempt.decide();
    } catch (Evaluation.Abandoned e) {
      return attempt.result(Status.ABANDONED, () -> String.valueOf(e.getMessage()));
    } finally {
      work += attempt.evaluation.work() + 200;
    }
  }

  private final class Attempt {
    private final SearchLocation location;
    private final @Nullable Run run;
    private final ModelVariant variant;
    private final Row row;
    private final Evaluation evaluation;
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<Symbol> movable = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private List<EvaluatedComparison> comparisons = List.of();
    private ParameterPoint point;
    private int digits;

    Attempt(SearchLocation location, @Nullable Run run) {
      this.location = location;
      this.run = run;
      digits = location.cell();
      variant = next(claim.variants());
      row = next(claim.rows());
      evaluation =
          new Evaluation(claim, variant, run == null ? Map.of() : run.estimates(), stopped);
      point = new ParameterPoint(evaluation, claim.symbols());
    }

    /** A cell's number has one digit for each list, in the base of that list's length. */
    private <T> T next(List<T> list) {
      T item = list.get(digits % list.size());
      digits /= list.size();
      return item;
    }

    PointTrial decide() {
      if (!locate()) {
        return values.containsValue(Double.NaN) ? blocked() : result(Status.EXCLUDED, () -> "");
      }
      for (Term condition : claim.conditions()) {
        Ball truth = condition.at(point);
        if (truth.isUndefined() || truth.containsZero()) {
          return truth.isUndefined() ? blocked() : result(Status.EXCLUDED, () -> "");
        }
      }
      comparisons = comparisons(point);
      Status status = status(comparisons);
      if (status == Status.UNDEFINED || (status == Status.NOISY && !isBelowError())) {
        PointTrial plain = status == Status.NOISY ? judged() : blocked();
        boolean singular = plain.status() == Status.UNDEFINED || plain.status() == Status.NOISY;
        return singular && run == null && passToLimit() ? judged() : plain;
      }
      return judged();
    }

    private boolean locate() {
      row.values().forEach((symbol, term) -> set(symbol, term.at(point)));
      for (ParameterAxis axis : claim.axes()) {
        if (axis instanceof ParameterAxis.Listed listed) {
          set(axis.symbol(), next(listed.values()).at(point));
        } else if (axis instanceof ParameterAxis.Range range && !locate(range)) {
          return false;
        }
      }
      return !values.containsValue(Double.NaN);
    }

    private boolean locate(ParameterAxis.Range range) {
      double low = range.from().at(point).value();
      double high = range.to().at(point).value();
      if (Double.isInfinite(low) || Double.isInfinite(high)) {
        throw range.symbol().key.fault("a range needs finite ends; write one such as 0.001..1000");
      }
      Span span =
          range.whole()
              ? new Span(Math.ceil(low - 1e-9) + 0.0, Math.floor(high + 1e-9), true)
              : new Span(low, high, false);
      double value = location.pinned().get(spans.size());
      if (Double.isNaN(value) && span.low() <= span.high()) {
        value = span.at(location.shares().get(spans.size()));
      }
      spans.add(span);
      if (span.contains(value) || Double.isNaN(low + high)) {
        set(range.symbol(), Ball.decimal(Double.isNaN(low + high) ? Double.NaN : value));
      }
      return span.contains(value);
    }

    private void set(Symbol symbol, Ball value) {
      point = point.with(symbol, value);
      values.put(symbol.name, value.value());
      movable.add(symbol);
    }

    private List<EvaluatedComparison> comparisons(ParameterPoint at) {
      List<EvaluatedComparison> all = new ArrayList<>();
      for (Link link : claim.links()) {
        Ball tolerance = link.tolerance().at(at).plus(Ball.decimal(row.rounding()));
        if (tolerance.x() < 0) {
          throw claim
              .statement()
              .fault(claim.statement().tree(), "its tolerance must be 0 or more");
        }
        all.add(
            EvaluatedComparison.of(
                link.left().term().at(at),
                link.relation(),
                link.right().term().at(at),
                tolerance,
                evaluation.tails()));
      }
      return all;
    }

    /** Replaces sides that are 0/0, or nearly, by their limits as one parameter approaches. */
    private boolean passToLimit() {
      if (failedLimits >= MAX_FAILED_LIMITS) {
        return false;
      }
      for (Symbol symbol : movable) {
        List<EvaluatedComparison> limits = new ArrayList<>();
        Map<Double, ParameterPoint> moved = new HashMap<>();
        for (Link link : claim.links()) {
          limits.add(
              EvaluatedComparison.of(
                  limit(link.left().term(), symbol, moved),
                  link.relation(),
                  limit(link.right().term(), symbol, moved),
                  link.tolerance().at(point).plus(Ball.decimal(row.rounding())),
                  evaluation.tails()));
        }
        Status status = status(limits);
        if (status != Status.UNDEFINED && status != Status.NOISY) {
          comparisons = limits;
          return true;
        }
      }
      failedLimits++;
      return false;
    }

    private Ball limit(Term side, Symbol symbol, Map<Double, ParameterPoint> moved) {
      Ball here = side.at(point);
      if (!here.isUndefined() && here.error() <= 1e-6 * Math.abs(here.value())) {
        return here;
      }
      Ball at = point.value(symbol);
      return Limits.limit(
          x ->
              side.at(
                  moved.computeIfAbsent(x, key -> point.with(symbol, Ball.of(key, at.error())))),
          at.value());
    }

    private Status status(List<EvaluatedComparison> all) {
      return status(all.get(worst(all)));
    }

    private int worst(List<EvaluatedComparison> all) {
      return IntStream.range(0, all.size())
          .boxed()
          .min(
              Comparator.<Integer, Status>comparing(i -> status(all.get(i)))
                  .thenComparingDouble(i -> all.get(i).score()))
          .orElse(0);
    }

    private Status status(EvaluatedComparison comparison) {
      return run == null
          ? comparison.status(EXACT_RESOLUTION, EXACT_RESOLUTION)
          : comparison.status(SIMULATED_RESOLUTION, SIMULATED_AT_ZERO);
    }

    private PointTrial judged() {
      Status status = status(comparisons);
      if (status == Status.TOO_CLOSE) {
        return result(
            status, () -> "the sides cannot be told apart; if they may be equal, write <= or >=");
      }
      return result(
          status,
          isBelowError()
              ? () ->
                  "both sides are smaller than their error, so they may differ by any factor; give a 'tolerance' if that is near enough"
              : () -> "the error of the sides is too large to compare them");
    }

    private boolean isBelowError() {
      return comparisons.get(worst(comparisons)).isBelowError();
    }

    private PointTrial blocked() {
      Optional<Obstacle> obstacle = evaluation.obstacle();
      return obstacle.isPresent()
          ? result(obstacle.get().status(), obstacle.get().reason())
          : result(
              Status.UNDEFINED,
              () -> claim.statement().place(claim.statement().tree()) + ": a side has no value");
    }

    PointTrial result(Status status, Supplier<String> reason) {
      return new PointTrial(
          location,
          variant,
          values,
          spans,
          status,
          comparisons,
          worst(comparisons),
          reason,
          evaluation.answers(),
          evaluation.missing(),
          run);
    }
  }
}
