package org.sojourn.internal.exact.deterministic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** D/D/c with enough servers, in which nobody waits and every cycle is the same. */
public final class DeterministicQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.PEAK,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> SingleNode.of(network).flatMap(DeterministicQueue::bind));

  private static final String METHOD = "the periodic path";

  private final double gap;
  private final double service;
  private final double offered;

  DeterministicQueue(double gap, double service) {
    this.gap = gap;
    this.service = service;
    offered = offeredLoad(gap, service);
  }

  private static Optional<Solver> bind(SingleNode node) {
    double gap = node.gaps().mean();
    double service = node.service().mean();
    return node.gaps().isConstant()
            && node.service().isConstant()
            && offeredLoad(gap, service) <= node.servers()
        ? Optional.of(new DeterministicQueue(gap, service))
        : Optional.empty();
  }

  /** Returns service/gap. Times that differ only by rounding are equal, so it may be made whole. */
  private static double offeredLoad(double gap, double service) {
    double ratio = service / gap;
    return Math.abs(ratio - Math.rint(ratio)) <= LawStatistics.TIE * ratio
        ? Math.rint(ratio)
        : ratio;
  }

  @Override
  protected Marginal marginal(Variable variable) {
    if (offered > 1 && variable.isPerCycle()) {
      return switch (variable) {
        case BUSY_PERIOD, BUSY_CYCLE, SERVED ->
            new Marginal(METHOD).infiniteFrom(1, "it never empties");
        default -> Marginal.unknown();
      };
    }
    return switch (variable) {
      case WAIT, IN_QUEUE -> constant(Ball.ZERO);
      case SERVED, PEAK -> constant(Ball.ONE);
      case BUSY_CYCLE -> constant(Ball.rounded(gap));
      case IDLE_PERIOD ->
          constant(offered == 1 ? Ball.ZERO : Ball.rounded(gap).minus(Ball.rounded(service)));
      case IN_SYSTEM -> occupancy();
      case BUSY_PERIOD, SOJOURN -> constant(Ball.rounded(service));
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double x) {
    boolean empties = offered <= 1;
    return switch (statistic) {
      case LOSS, RENEWALS_VARIANCE_RATE -> exactly(0);
      case THROUGHPUT -> Optional.of(Accuracy.moment(Ball.rounded(gap).reciprocal(), METHOD));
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
    Ball mean = Ball.rounded(service).over(Ball.rounded(gap));
    if (least > CountTable.MAX_SIZE) {
      return new Marginal(METHOD).mean(() -> mean);
    }
    Ball oneMore = mean.plus(-least);
    List<Ball> weights = new ArrayList<>(Collections.nCopies(least, Ball.ZERO));
    weights.addAll(List.of(oneMore.complement(), oneMore));
    return new CountTable(weights, Ball.ZERO).marginal(METHOD).mean(() -> mean);
  }

  private static Marginal constant(Ball value) {
    return Marginal.constant(value, METHOD);
  }

  private static Optional<ExactValue> exactly(double value) {
    return Optional.of(Exact.finite(value, 0, METHOD));
  }
}
