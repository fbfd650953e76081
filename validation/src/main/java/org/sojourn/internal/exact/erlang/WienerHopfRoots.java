package org.sojourn.internal.exact.erlang;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The k roots in the unit disc of rᵏ = z·(a/(a + s + b(1 − r)))ˡ, which factorise an {@link
 * ErlangWalk}. The work does not grow as the load nears 1.
 *
 * <p>A root is held as δ = 1 − r, since near load 1 the first is near 1 and all depends on how
 * near.
 *
 * <p>Far tails need z beyond 1, up to exp({@link ErlangWalk#decay}), or s to the left of 0, up to
 * {@link ErlangWalk#relaxationRate}. The roots then lie in another disc, whose radius is the double
 * root at that limit.
 */
public final class WienerHopfRoots implements LadderSums {
  private static final int MAX_STEPS = 200;

  private final ErlangWalk walk;
  private final List<Ball> stationary = new ArrayList<>();

  public WienerHopfRoots(ErlangWalk walk) {
    this.walk = walk;
  }

  @Override
  public String method() {
    return "Wiener–Hopf roots";
  }

  /** Returns each δ at z = 1 and s = 0. Above load 1, as in a mirrored walk, the first is 0. */
  public List<Ball> stationary() {
    for (int j = stationary.size(); j < walk.k(); j++) {
      stationary.add(j == 0 && walk.load().value() > 1 ? Ball.ZERO : root(j, Ball.ZERO, Ball.ZERO));
    }
    return stationary;
  }

  /** Returns Π (1 − r·b/(b + shift)) over the roots for z = exp(logZ) and s. */
  public Ball factor(Ball logZ, Ball s, Ball shift) {
    Ball offset = shift.over(walk.b());
    Ball product = Ball.ONE;
    for (int j = 0; j < walk.k(); j++) {
      product = product.times(root(j, logZ, s).plus(offset));
    }
    return product.times(walk.b().phaseTransform(shift).pow(walk.k()));
  }

  @Override
  public PowerSeries exponent(CycleSum variable, int order) {
    Ball slope = variable == CycleSum.SERVICES ? walk.b().reciprocal().negate() : Ball.ZERO;
    PowerSeries sum = PowerSeries.linear(order, Ball.ONE, slope).log().times(Ball.of(walk.k()));
    for (Ball delta : stationary()) {
      PowerSeries r = taylor(delta, variable == CycleSum.CUSTOMERS, order).withoutConstant();
      PowerSeries factor = PowerSeries.linear(order, delta, slope).plus(r.times(Ball.of(-1)));
      sum = sum.plus(factor.log().times(Ball.of(-1)));
    }
    PowerSeries total = sum;
    return PowerSeries.of(order, n -> total.at(n).real());
  }

  @Override
  public Ball waitCumulant(int m) {
    Ball sum = Ball.ZERO;
    for (Ball delta : stationary()) {
      sum = sum.plus(delta.reciprocal().pow(m).plus(-1));
    }
    return sum.real().times(Ball.factorial(m - 1)).over(walk.b().pow(m));
  }

  /**
   * Returns a root as a series in t, for z = exp(t) if customers are counted and otherwise for s =
   * −t. With D = 1 + (s + bδ)/a, the equation's logarithmic derivative is k·r′D = r·(Dz′/z − l·D′).
   */
  private PowerSeries taylor(Ball delta, boolean counted, int order) {
    Ball c = walk.b().over(walk.a());
    Ball drift = counted ? Ball.ZERO : walk.a().reciprocal();
    Ball first = delta.complement();
    List<Ball> d = new ArrayList<>(List.of(c.times(delta).plus(1)));
    Ball pivot = d.get(0).times(walk.k()).minus(c.times(first).times(walk.l()));
    return PowerSeries.recurrence(
        order,
        (n, r) -> {
          if (n == 0) {
            return first;
          }
          Ball rest = n == 1 ? drift.times(first).times(walk.l()) : Ball.ZERO;
          for (int i = 1; i < n; i++) {
            double weight = walk.k() * (n - i) + walk.l() * i;
            rest = rest.minus(d.get(i).times(r.at(n - i)).times(weight));
          }
          for (int i = 0; counted && i < n; i++) {
            rest = rest.plus(d.get(i).times(r.at(n - 1 - i)));
          }
          Ball next = rest.over(pivot.times(n));
          d.add(c.times(next).plus(n == 1 ? drift : Ball.ZERO).negate());
          return next;
        });
  }

  /**
   * Returns root j, the one fixed point in the disc of r = ωʲ·(z/Dˡ)^(1/k), by Newton's method from
   * the centre. Twice the last step, with all its error, bounds the distance to the root.
   */
  private Ball root(int j, Ball logZ, Ball s) {
    int k = walk.k();
    double angle = 2 * Math.PI * (2 * j > k ? j - k : j) / k;
    Ball phase = Ball.complex(0, angle).plus(logZ.over(k));
    Ball power = Ball.of(walk.l()).over(k);
    Ball c = walk.b().over(walk.a());
    Ball offset = s.over(walk.a());
    double radius = radius(logZ, s);
    Ball delta = Ball.ONE;
    for (int i = 0; i < MAX_STEPS; i++) {
      Ball excess = c.times(delta).plus(offset);
      Ball image = phase.minus(power.times(excess.log1p())).expm1();
      Ball slope = image.plus(1).times(power).times(c).over(excess.plus(1)).complement();
      Ball step = delta.plus(image).over(slope);
      if (!(step.relativeError() < 0.5)) {
        return delta.minus(step.centre()).widened(step.times(2));
      }
      Ball next = delta.minus(step).centre();
      // Where Newton would leave the disc, the map itself, which never does, takes the step.
      delta = next.complement().size() <= radius ? next : image.negate().centre();
    }
    return Ball.UNDEFINED;
  }

  /** Returns the radius of a disc that the roots' fixed-point map takes into itself. */
  private double radius(Ball logZ, Ball s) {
    double share = (double) walk.l() / (walk.l() + walk.k());
    if (logZ.x() > 0) {
      return (1 - share) * (1 + walk.a().over(walk.b()).value());
    }
    return s.x() < 0 ? walk.load().log().times(share).exp().value() : 1;
  }
}
