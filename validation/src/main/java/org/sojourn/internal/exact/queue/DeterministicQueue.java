package org.sojourn.internal.exact.queue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Exact;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** D/D/c with enough servers, in which nobody waits and every cycle is the same. */
final class DeterministicQueue extends Station {
  private static final String METHOD = "the periodic path";

  private final double gap;
  private final double service;
  private final double offered;

  DeterministicQueue(double gap, double service) {
    this.gap = gap;
    this.service = service;
    offered = offeredLoad(gap, service);
  }

  /** Returns service/gap. Times that differ only by rounding are equal, so it may be made whole. */
  static double offeredLoad(double gap, double service) {
    double ratio = service / gap;
    return Math.abs(ratio - Math.rint(ratio)) <= LawStatistics.TIE * ratio
        ? Math.rint(ratio)
        : ratio;
  }

  @Override
  Marginal marginal(Variable variable) {
    if (offered > 1 && variable.isPerCycle()) {
      return variable == Variable.IDLE_PERIOD || variable == Variable.PEAK
          ? Marginal.unknown()
          : new Marginal(METHOD).infiniteFrom(1, "it never empties");
    }
    return switch (variable) {
      case WAIT, IN_QUEUE -> constant(Ball.ZERO);
      case SERVED, PEAK -> constant(Ball.ONE);
      case BUSY_CYCLE -> constant(Ball.rounded(gap));
      case IDLE_PERIOD ->
          constant(offered == 1 ? Ball.ZERO : Ball.rounded(gap).minus(Ball.rounded(service)));
      case IN_SYSTEM -> occupancy();
      default -> constant(Ball.rounded(service));
    };
  }

  @Override
  Optional<ExactValue> other(Statistic statistic, double x) {
    boolean empties = offered <= 1;
    return switch (statistic) {
      case LOSS, RENEWALS_VARIANCE_RATE -> exactly(0);
      case THROUGHPUT -> Optional.of(Answers.moment(Ball.rounded(gap).reciprocal(), METHOD));
      case RENEWALS -> exactly(empties ? 1 + Math.floor(offeredLoad(gap, x)) : 1);
      case ENTRIES -> empties ? exactly(x <= 1 ? 1 : 0) : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Marginal occupancy() {
    int least = (int) offered;
    if (least == offered) {
      return constant(Ball.of(offered));
    }
    if (least > BirthDeath.MAX_STATES) {
      return new Marginal(METHOD).mean(() -> Ball.rounded(service).over(Ball.rounded(gap)));
    }
    Ball oneMore = Ball.rounded(service).over(Ball.rounded(gap)).plus(-least);
    List<Ball> weights = new ArrayList<>(Collections.nCopies(least, Ball.ZERO));
    weights.addAll(List.of(oneMore.complement(), oneMore));
    return new CountTable(weights, Ball.ZERO).marginal(METHOD);
  }

  private static Marginal constant(Ball value) {
    return Marginal.constant(value, METHOD);
  }

  private static Optional<ExactValue> exactly(double value) {
    return Optional.of(Exact.finite(value, 0, METHOD));
  }
}
