package org.sojourn.internal.exact.mg1;

import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * The means of an M/G/1 node whose customers rejoin its queue with a fixed chance (Takács, 1963).
 * The number present does not depend on who is served next. So it is that of the queue in which
 * each customer has all its services at once.
 */
public final class FeedbackQueue implements Solver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN)),
          network -> Optional.of(new FeedbackQueue(network)));

  private static final String METHOD = "Takács's feedback queue";

  private final Network network;

  private FeedbackQueue(Network network) {
    this.network = network;
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    Variable variable = metric.variable();
    if (variable == null || (name == null && network.size() > 1)) {
      return Optional.empty();
    }
    int j = name == null ? 0 : network.indexOf(name);
    boolean applies =
        network.routing(j, j) > 0
            && network.node(j).servers() == 1
            && network.node(j).capacity() == Node.INFINITE
            && network.gaps(j).filter(Law::isExponential).isPresent()
            && network.all().allMatch(i -> i == j || network.routing(i, j) * network.flow(i) == 0);
    return applies ? marginal(variable, j, name != null).solve(metric) : Optional.empty();
  }

  private Marginal marginal(Variable variable, int j, boolean countsVisits) {
    ServiceLaw service = new ServiceLaw(network.service(j));
    Ball lambda = new ServiceLaw(network.gaps(j).orElseThrow()).moment(1).reciprocal();
    Ball again = Ball.rounded(network.routing(j, j));
    Ball visitRate = lambda.over(again.complement());
    Ball rate = countsVisits ? visitRate : lambda;
    Ball load = visitRate.times(service.moment(1));
    Ball slack = load.complement();
    if (variable.isPerCycle()) {
      return CycleMeans.marginal(
          variable,
          METHOD,
          () -> new CycleMeans(lambda.times(slack).reciprocal(), slack, load, rate));
    }
    // λ²E[T²]/2 for a customer's total service T, which is a geometric sum.
    Ball square =
        lambda.times(visitRate).times(service.moment(2)).over(2).plus(again.times(load.squared()));
    Ball waiting = square.over(slack);
    Marginal law = new Marginal(METHOD);
    if (network.service(j).tailIndex() <= 2) {
      return law.infiniteFrom(1, "the service time has too few finite moments");
    }
    return switch (variable) {
      case IN_QUEUE -> law.mean(() -> waiting);
      case IN_SYSTEM -> law.mean(() -> waiting.plus(load));
      case WAIT -> law.mean(() -> waiting.over(rate));
      case SOJOURN -> law.mean(() -> waiting.plus(load).over(rate));
      default -> law;
    };
  }
}
