package org.sojourn.internal.exact.varying.mtginf;

import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.RatePolynomial;

/**
 * A stretch of a rate, in a binary tree whose leaves are its polynomials. It has weights at the
 * nodes of a Gauss rule that integrate a polynomial against λ(s) ds, and against dλ(s): product
 * integration.
 */
final class RateBlock {
  static final GaussLegendre RULE = GaussLegendre.LONG;

  private final double length;
  private final RatePolynomial first;
  private final RatePolynomial last;
  private final List<RateBlock> parts;
  private final double[] levels = new double[RULE.size()];
  private final double[] changes = new double[RULE.size()];
  private final double variation;
  private final double doubt;

  private RateBlock(RatePolynomial span) {
    length = span.length();
    first = span;
    last = span;
    parts = List.of();
    Arrays.setAll(levels, i -> length * RULE.weight(i) * span.at(RULE.node(i)));
    Arrays.setAll(changes, i -> length * RULE.weight(i) * span.slope(RULE.node(i)));
    variation = span.variation();
    doubt = length * span.error();
  }

  /** Joins two blocks that follow each other. */
  RateBlock(RateBlock earlier, RateBlock later) {
    length = earlier.length + later.length;
    first = earlier.first;
    last = later.last;
    parts = List.of(earlier, later);
    double cut = earlier.length / length;
    for (int i = 0; i < RULE.size(); i++) {
      double[] basis = new double[RULE.size()];
      basis[i] = 1;
      changes[i] = jump() * RULE.interpolate(basis, cut);
      for (int k = 0; k < RULE.size(); k++) {
        double before = RULE.interpolate(basis, cut * RULE.node(k));
        double after = RULE.interpolate(basis, cut + (1 - cut) * RULE.node(k));
        levels[i] += earlier.levels[k] * before + later.levels[k] * after;
        changes[i] += earlier.changes[k] * before + later.changes[k] * after;
      }
    }
    variation = earlier.variation + Math.abs(jump()) + later.variation;
    // Each weight is a sum of twice as many products as there are nodes.
    doubt = earlier.doubt + later.doubt + 2 * RULE.size() * Approximation.EPSILON * arrivals();
  }

  static RateBlock of(List<RatePolynomial> spans) {
    int half = spans.size() / 2;
    return half == 0
        ? new RateBlock(spans.get(0))
        : new RateBlock(of(spans.subList(0, half)), of(spans.subList(half, spans.size())));
  }

  double length() {
    return length;
  }

  /** Returns its first polynomial, which for a leaf is its only one. */
  RatePolynomial first() {
    return first;
  }

  boolean isLeaf() {
    return parts.isEmpty();
  }

  RateBlock earlier() {
    return parts.get(0);
  }

  RateBlock later() {
    return parts.get(1);
  }

  /** Returns the change of the rate where its parts meet. */
  double jump() {
    return later().first.at(0) - earlier().last.at(1);
  }

  double arrivals() {
    return Math.abs(Arrays.stream(levels).sum());
  }

  /** Returns a bound on all the rises and falls of the rate within it. */
  double variation() {
    return variation;
  }

  /** Returns a bound on the error of its arrivals. */
  double doubt() {
    return doubt;
  }

  double level(int node) {
    return levels[node];
  }

  double change(int node) {
    return changes[node];
  }
}
