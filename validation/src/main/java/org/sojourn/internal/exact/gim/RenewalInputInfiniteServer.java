package org.sojourn.internal.exact.gim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.FactorialMoments;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * The moments of the number present in GI/M/∞. With G the transform of a gap, the binomial moments
 * that arrivals see are Bᵣ = Π G(iμ)/(1 − G(iμ)) over i up to r, and those over time are λBᵣ₋₁/(rμ)
 * (Takács, 1962).
 */
public final class RenewalInputInfiniteServer extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(Set.of(Variable.IN_SYSTEM)),
          network ->
              SingleNode.of(network)
                  .filter(node -> node.servers() == Node.INFINITE && node.service().isExponential())
                  .map(RenewalInputInfiniteServer::new));

  private final Law gaps;
  private final Ball mu;
  private final Ball load;

  /** By r, E[N(N − 1)…(N − r)]. */
  private final List<Ball> factorialMoments = new ArrayList<>();

  RenewalInputInfiniteServer(SingleNode node) {
    gaps = node.gaps();
    mu = Ball.rounded(node.service().mean()).reciprocal();
    load = node.arrivalRate().over(mu);
    factorialMoments.add(load);
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return new Marginal("Takács's binomial moments")
        .moments(n -> FactorialMoments.rawMoment(n, this::factorialMoment))
        .variance(this::variance)
        .by("Little's law")
        .mean(() -> load);
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    return Optional.empty();
  }

  private Ball factorialMoment(int order) {
    for (int r = factorialMoments.size(); r < order; r++) {
      Ball s = mu.times(r);
      Ball odds = new ServiceLaw(gaps).transform(s).over(complement(s));
      factorialMoments.add(factorialMoments.get(r - 1).times(odds).times(r));
    }
    return factorialMoments.get(order - 1);
  }

  /** Returns ρ(1/(1 − G(μ)) − ρ), in a form that does not cancel under a large load ρ. */
  private Ball variance() {
    return load.squared()
        .times(mu)
        .times(new ServiceLaw(gaps).discountedAway(mu))
        .over(complement(mu));
  }

  /** Returns 1 − G(s). It is concave and 0 at 0, so it changes by no larger a share than s does. */
  private Ball complement(Ball s) {
    return Ball.of(new LawStatistics(gaps).transformComplement(s.value()))
        .blurred(s.relativeError());
  }
}
