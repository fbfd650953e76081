package org.sojourn.internal.exact.deterministic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.DiscreteRenewal;
import org.sojourn.internal.exact.embedded.PositiveVector;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The maximum Q of the random walk with steps A − c, where A is Poisson with a mean a below c.
 *
 * <p>Q is a geometric sum of ladder heights (Feller, 1971, ch. XII). The walk visits −i before its
 * first rise with the chance uᵢ, whose generating function is 1/Π(1 − zₖw) over the c roots of zᶜ =
 * exp(a(z − 1)) in the unit disc. A height is j with the chance Σ uᵢ·P(A = c + i + j). Newton's
 * identities give u from the roots' power sums, which are positive, so that nothing cancels as it
 * does when the product is multiplied out.
 */
final class CrommelinWalk {
  /** Chances of A that are smaller than that of c by the exponential of this are left out. */
  private static final double MIN_LOGARITHM = -800;

  /** A power or a ratio below this is taken into the error. */
  private static final double NEGLIGIBLE = 1e-22;

  private static final int MAX_STEPS = 100;
  private static final double MAX_WORK = 4e8;
  private static final int MAX_LEVELS = 400_000;

  private final int servers;
  private final Ball offered;
  private final Ball load;

  /** The roots other than 1. */
  private final List<Ball> roots = new ArrayList<>();

  private final PositiveVector heights;

  /** The chance that the walk never rises to its start again. */
  private final Ball escape;

  private final DiscreteRenewal probabilities;
  private final DiscreteRenewal tails;
  private final int lastLevel;

  CrommelinWalk(Ball offered, int servers) {
    this.servers = servers;
    this.offered = offered;
    load = offered.over(servers);
    Ball meanDescent = Ball.ONE;
    for (int k = 1; k < servers; k++) {
      roots.add(root(k));
      meanDescent = meanDescent.times(roots.get(k - 1).complement());
    }
    escape = offered.negate().plus(servers).over(meanDescent.real());
    heights = findHeights();
    Ball[] above = new Ball[heights.size() + 1];
    // The chances that were left out fall at least by the factor ρ, and are summed twice.
    above[heights.size()] = heights.get(heights.size()).over(load.complement());
    for (int j = heights.size() - 1; j >= 0; j--) {
      above[j] = above[j + 1].plus(heights.get(j));
    }
    Ball divisor = escape.plus(above[1]).orIfTighter(heights.get(0).complement());
    probabilities = new DiscreteRenewal(n -> n == 0 ? escape : Ball.ZERO, heights, divisor);
    tails = new DiscreteRenewal(n -> above[Math.min(n + 1, heights.size())], heights, divisor);
    // By Kingman's (1964) bound P(Q > n) ≤ ρⁿ⁺¹, since E[ρ^(c − A)] ≤ 1.
    double underflows = MIN_LOGARITHM / load.log().value();
    lastLevel = (int) Math.min(underflows, Math.min(MAX_LEVELS, MAX_WORK / heights.size()));
  }

  Ball pmf(double n) {
    return n <= lastLevel ? probabilities.at((int) n) : Ball.ZERO.widened(survival(n - 1));
  }

  /** Returns P(Q &gt; n), for any whole n. Beyond the table it is only bounded. */
  Ball survival(double n) {
    if (n <= lastLevel) {
      return n < 0 ? Ball.ONE : tails.at((int) n);
    }
    Ball bound = load.pow(n + 1);
    return Ball.ZERO.widened(
        bound.logOfBound() < MIN_LOGARITHM || !bound.exceeds(tails.at(lastLevel))
            ? bound
            : tails.at(lastLevel));
  }

  /** Returns E[(1 + t)^Q] as a series in t. */
  PowerSeries binomialMoments(int order) {
    Ball[] sums = new Ball[order + 1];
    Arrays.fill(sums, Ball.ZERO);
    for (int j = 1; j < heights.size(); j++) {
      Ball term = heights.get(j);
      for (int n = 1; n <= Math.min(j, order); n++) {
        term = term.times(j - n + 1).over(n);
        sums[n] = sums[n].plus(term);
      }
    }
    // Under a very light load the table may end before the heights that a high order needs.
    return PowerSeries.of(
            order, n -> 2 * n < heights.size() ? sums[n].over(escape) : Ball.UNDEFINED)
        .geometric();
  }

  /** Returns E[(1 − x)^Q], for real x ≥ 0. Outside the unit disc it comes from the roots. */
  Ball generatingFunction(Ball x) {
    Ball z = x.complement();
    if (x.value() <= 2) {
      Ball sum = Ball.ZERO;
      Ball partial = Ball.ZERO;
      for (int j = 1; j < heights.size(); j++) {
        partial = partial.times(z).plus(1);
        sum = sum.plus(heights.get(j).times(partial));
      }
      return escape.over(escape.plus(sum.times(x)));
    }
    Ball product = escape.times(x).negate();
    for (Ball root : roots) {
      product = product.times(z.minus(root));
    }
    return product.real().over(z.pow(servers).minus(offered.times(x).negate().exp()));
  }

  private PositiveVector findHeights() {
    Ball first = offered.negate().exp();
    for (int n = 1; n <= servers; n++) {
      first = first.times(offered).over(n);
    }
    PositiveVector steps = new PositiveVector();
    int depth = 0;
    Ball ratio = Ball.ONE;
    for (int j = 1; j <= 4 || ratio.logOfSize() > MIN_LOGARITHM; j++) {
      steps.add(first.times(ratio));
      depth = ratio.value() > NEGLIGIBLE ? j : depth;
      ratio = ratio.times(offered).over(servers + j);
    }
    Ball rest = first.times(ratio).over(load.complement());
    steps.thenAtMost(rest);
    PositiveVector visits = visits(depth);
    // The chances of A fall ever faster, so deeper visits add the largest share to height 0.
    double deeper = NEGLIGIBLE / load.complement().value();
    return PositiveVector.of(steps.size(), j -> visits.correlation(steps, j).blurred(deeper))
        .thenAtMost(rest);
  }

  /** Returns so many of the uᵢ, from i·uᵢ = Σ pₘuᵢ₋ₘ, pₘ being the sum of the roots' mth powers. */
  private PositiveVector visits(int count) {
    Ball[] powerSums = new Ball[count];
    Arrays.fill(powerSums, Ball.of(1, servers * NEGLIGIBLE));
    for (Ball root : roots) {
      Ball power = root;
      for (int m = 1; m < count && power.size() + power.error() > NEGLIGIBLE; m++) {
        powerSums[m] = powerSums[m].plus(power.real());
        power = power.times(root);
      }
    }
    PositiveVector sums = PositiveVector.of(count, m -> powerSums[m]);
    PositiveVector visits = PositiveVector.of(1, i -> Ball.ONE);
    for (int i = 1; i < count; i++) {
      visits.add(visits.convolution(sums, i).over(i));
    }
    return visits;
  }

  /**
   * Returns the one fixed point in the disc of z = ωᵏ·exp(ρ(z − 1)), by Newton's method. Twice the
   * last step, with all its error, bounds the distance to it.
   */
  private Ball root(int k) {
    Ball angle = Ball.complex(0, 2 * Math.PI * (2 * k > servers ? k - servers : k) / servers);
    Ball z = Ball.ZERO;
    for (int i = 0; i < MAX_STEPS; i++) {
      Ball image = z.plus(-1).times(load).plus(angle).exp();
      Ball step = z.minus(image).over(image.times(load).complement());
      if (!(step.relativeError() < 0.5)) {
        return z.minus(step.centre()).widened(step.times(2));
      }
      Ball next = z.minus(step).centre();
      z = next.size() <= 1 ? next : image.centre();
    }
    return Ball.UNDEFINED;
  }
}
