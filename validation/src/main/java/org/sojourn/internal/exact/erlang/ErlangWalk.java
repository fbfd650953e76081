package org.sojourn.internal.exact.erlang;

import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.SingleNode;

/**
 * The random walk Sₙ = Yₙ − Xₙ of the E_l/E_k/1 queue: n service times less n gaps.
 *
 * @param l the phases of a gap
 * @param a the rate of each of them
 * @param k the phases of a service
 * @param b the rate of each of them
 */
public record ErlangWalk(int l, Ball a, int k, Ball b) {
  public static ErlangWalk of(int l, double meanGap, int k, double meanService) {
    return new ErlangWalk(
        l, Ball.of(l).over(Ball.rounded(meanGap)), k, Ball.of(k).over(Ball.rounded(meanService)));
  }

  public static ErlangWalk of(SingleNode node) {
    Law gaps = node.gaps();
    return of(
        gaps.erlangPhases(), gaps.mean(), node.service().erlangPhases(), node.service().mean());
  }

  /** Returns the walk −Sₙ, in which gaps and services have changed places. */
  public ErlangWalk mirrored() {
    return new ErlangWalk(k, b, l, a);
  }

  public Ball meanGap() {
    return Ball.of(l).over(a);
  }

  Ball meanService() {
    return Ball.of(k).over(b);
  }

  Ball load() {
    return meanService().over(meanGap());
  }

  /**
   * Returns the rate at which the busy period's tail falls: a + b less the same sum for the walk
   * without drift into which an exponential change of measure turns this one.
   */
  public double relaxationRate() {
    double logOfLoad = load().log().value();
    double share = (double) l / (l + k);
    return -a.value() * Math.expm1((share - 1) * logOfLoad)
        - b.value() * Math.expm1(share * logOfLoad);
  }

  /** Returns −log min E[exp(θS₁)]: P(Sₙ &gt; 0) falls by this exponent with each customer. */
  public double decay() {
    double share = (double) l / (l + k);
    return -l * a.phaseTransform(b).over(share).log().value()
        - k * b.phaseTransform(a).over(1 - share).log().value();
  }
}
