package org.sojourn.internal.exact.productform;

import java.util.Arrays;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Node;

/**
 * One node's factor in the generating function of a product-form network. With c servers it is F(x)
 * = Σ xⁿ/(min(1, c)⋯min(n, c)), where x is the load a of the open classes plus the series u of the
 * closed ones. Write F(a + u) = Σ hₖuᵏ.
 *
 * <p>A class with the part xᵣ of x has xᵣQ(x)/F(x) waiting on average, where Q(x) = xᶜ/(c·c!·(1 −
 * x/c)²) is the part of F′ that comes from those not in service. Write Q(a + u) = Σ qₖuᵏ.
 */
final class NodeFactor {
  private final int servers;
  private final Ball open;
  private final int population;

  /** hₖ, as far as the ratios vary; none where no open class comes. */
  private final Ball[] head;

  /** Takes the most closed customers that can be present. */
  NodeFactor(int servers, Ball open, int population) {
    this.servers = servers;
    this.open = open;
    this.population = population;
    head = open.isZero() || servers == Node.INFINITE ? new Ball[0] : expand();
  }

  /** Horner's rule, from the geometric series in x/c inwards. */
  private Ball[] expand() {
    Ball[] series = new Ball[steady() + 2];
    Ball ratio = spare().reciprocal();
    for (int k = 0; k < series.length; k++) {
      series[k] = ratio.times(k == 0 ? Ball.of(servers) : series[k - 1]);
    }
    for (int n = servers - 1; n >= 1; n--) {
      for (int k = series.length - 1; k >= 0; k--) {
        series[k] = series[k].times(open).plus(k == 0 ? Ball.of(n) : series[k - 1]).over(n);
      }
    }
    return series;
  }

  /** Returns the k from which the ratios that matter are all the same. */
  int steady() {
    return Math.min(servers - 1, population);
  }

  /** Returns hₖ₊₁/hₖ. */
  Ball ratio(int k) {
    if (head.length == 0) {
      return Ball.ONE.over(Math.min(k + 1, servers));
    }
    return k >= servers - 1 ? spare().reciprocal() : head[k + 1].over(head[k]);
  }

  /** Returns qₖ/hₖ for each number k of closed customers. */
  Ball[] waiting() {
    Ball[] shares = new Ball[population + 1];
    if (head.length == 0) {
      Arrays.setAll(shares, k -> Ball.of(Math.max(0, k + 1 - servers)).over(servers));
      return shares;
    }
    Ball binomial = open.pow(servers).over(Ball.factorial(servers)).over(servers);
    Ball once = Ball.ZERO;
    Ball twice = Ball.ZERO;
    Ball whole = head[0];
    for (int k = 0; k <= population; k++) {
      once = binomial.times(servers).plus(once).over(spare());
      twice = once.times(servers).plus(twice).over(spare());
      shares[k] = twice.over(whole);
      binomial = binomial.times(Math.max(0, servers - k)).over(open.times(k + 1.0));
      whole = whole.times(ratio(k));
    }
    return shares;
  }

  private Ball spare() {
    return Ball.of(servers).minus(open);
  }
}
