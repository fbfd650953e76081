package org.sojourn.internal.exact.varying.mtginf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.RatePolynomial;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.internal.time.RateFunction;

/**
 * A rate that repeats, arranged for integrals of λ(t − u) h(u) over the past.
 *
 * <p>Time is cut into a binary tree of blocks, from the rate's smallest spans to many periods. Each
 * block has weights that integrate the rate times a polynomial (product integration). Where h is a
 * polynomial to within rounding, as it is far in the past, a whole block takes one such sum. So the
 * work grows only with the logarithm of how far back a long service reaches.
 */
final class ArrivalMeasure {
  private static final GaussLegendre RULE = GaussLegendre.LONG;

  /** The share of the integral that one block, or the whole remote past, may miss. */
  private static final double TOLERANCE = 1e-13;

  /** By then the last period holds less than a rounding of the stay of even the heaviest tail. */
  private static final int MAX_DOUBLINGS = 100;

  /** Kinks that are more than this within one span are each too slight to be worth a cut. */
  private static final int MAX_CUTS = 200;

  private final RateFunction rate;
  private final List<RatePolynomial> spans;
  private final WorkLimit work;

  /** The blocks of 1, 2, 4… whole periods. */
  private final List<Block> periods = new ArrayList<>();

  /**
   * A stretch of time, with the weights of h at the rule's nodes in it.
   *
   * @param parts its earlier and its later part; none if it is one span
   * @param doubt the greatest error of the rate's integral over it
   */
  private record Block(
      double length,
      double arrivals,
      double doubt,
      IntToDoubleFunction weight,
      List<Block> parts,
      @Nullable RatePolynomial span) {}

  ArrivalMeasure(RateFunction rate, WorkLimit work) {
    this.rate = rate;
    this.work = work;
    spans = RatePolynomial.of(rate);
    periods.add(block(0, spans.size()));
  }

  /** Returns the phases at which the spans begin. */
  DoubleStream edges() {
    return spans.stream().mapToDouble(RatePolynomial::from);
  }

  private Block block(int first, int end) {
    if (end - first > 1) {
      int middle = (first + end) / 2;
      return joined(block(first, middle), block(middle, end));
    }
    RatePolynomial span = spans.get(first);
    double[] weights = new double[RULE.size()];
    Arrays.setAll(weights, i -> span.length() * RULE.weight(i) * span.at(RULE.node(i)));
    double length = span.length();
    return new Block(
        length,
        Math.abs(length * span.mean()),
        length * span.error(),
        i -> weights[i],
        List.of(),
        span);
  }

  private static Block joined(Block earlier, Block later) {
    double length = earlier.length() + later.length();
    double cut = earlier.length() / length;
    double[] weights = new double[RULE.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] basis = new double[weights.length];
      basis[i] = 1;
      for (int k = 0; k < weights.length; k++) {
        weights[i] +=
            earlier.weight().applyAsDouble(k) * RULE.interpolate(basis, cut * RULE.node(k))
                + later.weight().applyAsDouble(k)
                    * RULE.interpolate(basis, cut + (1 - cut) * RULE.node(k));
      }
    }
    double arrivals = earlier.arrivals() + later.arrivals();
    // Each weight is a sum of twice as many products as there are nodes.
    double doubt =
        earlier.doubt() + later.doubt() + 2 * RULE.size() * Approximation.EPSILON * arrivals;
    return new Block(length, arrivals, doubt, i -> weights[i], List.of(earlier, later), null);
  }

  private Block periods(int doublings) {
    while (periods.size() <= doublings) {
      Block last = periods.get(periods.size() - 1);
      periods.add(joined(last, last));
    }
    return periods.get(doublings);
  }

  /** Returns the mean number present at t, of those who came since 0, or since for ever. */
  Approximation present(Presence presence, double t, boolean sinceEver) {
    double whole = Math.floor(t / rate.period());
    double age = Math.max(0, Math.fma(-whole, rate.period(), t));
    double farthest = sinceEver ? Double.POSITIVE_INFINITY : t;
    double enough = TOLERANCE * rate.mean() * Math.abs(presence.time(0, farthest).value());
    Approximation sum = integral(presence, periods(0), age, enough);
    double left = sinceEver ? Double.POSITIVE_INFINITY : whole;
    for (int round = 0; left > 0; round++) {
      // The mean rate stands for the rest. By parts, that misses at most a period's arrivals for
      // each rise or fall of h.
      Approximation rest = presence.time(age, farthest);
      double doubt =
          Math.min(
              rate.most() * Math.abs(rest.value()),
              rate.mean() * rate.period() * presence.variationFrom(age));
      if (doubt <= enough + rate.most() * rest.error() || round == MAX_DOUBLINGS) {
        sum = sum.plus(rest.times(rate.boundedMean())).widened(doubt + rate.most() * rest.error());
        break;
      }
      int doublings = Math.min(Math.max(0, round - 1), Math.getExponent(left));
      age += periods(doublings).length();
      left -= Math.scalb(1.0, doublings);
      sum = sum.plus(integral(presence, periods(doublings), age, enough));
    }
    return sum;
  }

  /** Integrates over a block that began some time ago, and may not have ended yet. */
  private Approximation integral(Presence presence, Block block, double oldest, double enough) {
    if (oldest <= 0 || block.arrivals() + block.doubt() == 0) {
      return Approximation.exact(0);
    }
    double youngest = oldest - block.length();
    if (block.span() != null) {
      return overSpan(presence, block.span(), oldest, enough);
    }
    if (youngest >= block.length() / 2) {
      Approximation time = presence.time(youngest, oldest);
      double most = rate.most() * (Math.abs(time.value()) + time.error());
      if (most <= enough) {
        return new Approximation(0, most);
      }
      Optional<Approximation> whole =
          cuts(presence, youngest, oldest) == 0
              ? byWeights(presence, block, oldest, time, enough)
              : Optional.empty();
      if (whole.isPresent()) {
        return whole.get();
      }
    }
    Block earlier = block.parts().get(0);
    return integral(presence, earlier, oldest, enough)
        .plus(integral(presence, block.parts().get(1), oldest - earlier.length(), enough));
  }

  /**
   * Returns the integral if h is close to its interpolant. The misfit is greatest at the ends, and
   * the known integral of h shows any peak between the nodes.
   */
  private Optional<Approximation> byWeights(
      Presence presence, Block block, double oldest, Approximation time, double enough) {
    work.spend(RULE.size() + 2);
    double[] values = new double[RULE.size()];
    double sum = 0;
    double noise = 0;
    double highest = 0;
    for (int i = 0; i < values.length; i++) {
      Approximation chance = presence.chance(oldest - block.length() * RULE.node(i));
      values[i] = chance.value();
      sum += block.weight().applyAsDouble(i) * values[i];
      noise += Math.abs(block.weight().applyAsDouble(i)) * chance.error();
      highest = Math.max(highest, Math.abs(values[i]));
    }
    double misfit = 0;
    for (int end = 0; end <= 1; end++) {
      double exact = presence.chance(oldest - end * block.length()).value();
      misfit = Math.max(misfit, Math.abs(RULE.interpolate(values, end) - exact));
    }
    double unseen = Math.abs(RULE.mean(values) * block.length() - time.value()) - time.error();
    double error = misfit * block.arrivals() + rate.most() * Math.max(0, unseen);
    // Extrapolation to an end magnifies the values' own errors, by less than the number of nodes.
    return error > enough + RULE.size() * noise
        ? Optional.empty()
        : Optional.of(new Approximation(sum, error + noise + highest * block.doubt()));
  }

  /** Integrates by parts, since the integral of h is continuous and only rises. */
  private Approximation overSpan(
      Presence presence, RatePolynomial span, double oldest, double enough) {
    work.spend(2);
    double youngest = Math.max(0, oldest - span.length());
    Approximation time = presence.time(youngest, oldest);
    double most = span.at(0) + span.variation();
    // The ages of the span's ends have been rounded, a few times each.
    double shift = 4 * Math.ulp(oldest) * most * Math.min(1, presence.variationFrom(youngest));
    Approximation sum =
        time.times(span.at(0))
            .widened(
                shift + span.error() * Math.abs(time.value()) + span.variation() * time.error());
    double rest = span.variation() * Math.abs(time.value());
    if (rest <= enough) {
      return sum.widened(rest);
    }
    double[] noise = {time.error()};
    DoubleUnaryOperator integrand =
        u -> {
          work.spend(2);
          Approximation so = presence.time(youngest, u);
          noise[0] = Math.max(noise[0], so.error());
          return span.slope((oldest - u) / span.length()) * so.value();
        };
    double[] all = presence.breakpoints();
    int first = indexAbove(all, youngest);
    int cuts = cuts(presence, youngest, oldest);
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(youngest, oldest),
                Arrays.stream(all, first, first + (cuts <= MAX_CUTS ? cuts : 0)))
            .sorted()
            .toArray();
    double sought = enough + 4 * span.variation() * time.error();
    Approximation byParts = new Quadrature(0, sought, 40).integrateBounded(integrand, points);
    return sum.plus(byParts).widened(span.variation() * noise[0]);
  }

  private static int cuts(Presence presence, double from, double to) {
    return indexAbove(presence.breakpoints(), to) - indexAbove(presence.breakpoints(), from);
  }

  private static int indexAbove(double[] sorted, double x) {
    int found = Arrays.binarySearch(sorted, x);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
