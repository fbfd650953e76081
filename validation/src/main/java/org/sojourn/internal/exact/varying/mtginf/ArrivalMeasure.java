package org.sojourn.internal.exact.varying.mtginf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.RatePolynomial;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.model.internal.time.Timeline;

/**
 * A rate that repeats, arranged for integrals of λ(t − u) h(u) over the past.
 *
 * <p>Where h is a polynomial to within its error, as it is far in the past, a {@link RateBlock} of
 * many periods takes one sum. So the work grows only with the logarithm of how far back a long
 * service reaches. Any other period is integrated by parts, since the integral of h is continuous
 * and only rises.
 */
final class ArrivalMeasure {
  private static final GaussLegendre RULE = RateBlock.RULE;

  /** The share of the integral that one block, or the whole remote past, may miss. */
  private static final double TOLERANCE = 1e-13;

  /** By then the last period holds less than a rounding of the stay of even the heaviest tail. */
  private static final int MAX_DOUBLINGS = 100;

  /** Kinks that are more than this within one span are each too slight to be worth a cut. */
  private static final int MAX_CUTS = 200;

  private static final int MAX_SPLITS = 40;

  /**
   * An inverted h is dear and has fewer digits than its integral, so it takes only this many
   * doublings or more.
   */
  private static final int FEWEST_INVERTED = 5;

  /** A misfit at a kink may exceed that at the ends. The factor is a margin, and not a theorem. */
  private static final double AT_KINK = 30;

  private final RateFunction rate;
  private final List<RatePolynomial> spans;
  private final WorkLimit work;

  /** The blocks of 1, 2, 4… whole periods. */
  private final List<RateBlock> periods = new ArrayList<>();

  /**
   * The greatest error of the rate, outside the slivers at its jumps; and the arrivals in doubt
   * there.
   */
  private final double rateError;

  private final double sliverError;

  /**
   * A function's values at a block's nodes, their greatest error, and their polynomial's misfit.
   */
  private record Sample(List<Approximation> values, double noise, double misfit) {
    Approximation weighted(IntToDoubleFunction weight) {
      Approximation sum = Approximation.exact(0);
      for (int i = 0; i < values.size(); i++) {
        sum = sum.plus(values.get(i).times(weight.applyAsDouble(i)));
      }
      return sum;
    }
  }

  ArrivalMeasure(RateFunction rate, WorkLimit work) {
    this.rate = rate;
    this.work = work;
    spans = RatePolynomial.of(rate);
    periods.add(RateBlock.of(spans));
    Predicate<RatePolynomial> isSliver = span -> span.length() < Timeline.ROUNDING * rate.period();
    rateError =
        spans.stream().filter(isSliver.negate()).mapToDouble(RatePolynomial::error).max().orElse(0);
    sliverError =
        spans.stream().filter(isSliver).mapToDouble(span -> span.error() * span.length()).sum();
  }

  /**
   * Returns phases between which the rate has no break, and changes by no large share of its mean.
   */
  DoubleStream edges() {
    DoubleStream.Builder edges = DoubleStream.builder();
    double change = 0;
    for (RatePolynomial span : spans) {
      change += span.variation();
      if (change > rate.mean() / 2) {
        edges.add(span.from());
        change = span.variation();
      }
    }
    return DoubleStream.concat(edges.build(), Arrays.stream(rate.breakpoints()));
  }

  private RateBlock periods(int doublings) {
    while (periods.size() <= doublings) {
      RateBlock last = periods.get(periods.size() - 1);
      periods.add(new RateBlock(last, last));
    }
    return periods.get(doublings);
  }

  /** Returns the mean number present at t, of those who came since 0, or since for ever. */
  Approximation present(Presence presence, double t, boolean sinceEver) {
    double whole = Math.floor(t / rate.period());
    double age = Math.max(0, Math.fma(-whole, rate.period(), t));
    double farthest = sinceEver ? Double.POSITIVE_INFINITY : t;
    Approximation all = presence.time(0, farthest);
    // The functions of a network have fewer digits, and no part need be better than they are.
    double noise = presence.time(0, Math.min(farthest, Math.abs(all.value()))).error();
    Past past =
        new Past(presence, rate.mean() * Math.max(TOLERANCE * Math.abs(all.value()), noise / 16));
    Approximation sum = past.overPeriods(0, age);
    double left = sinceEver ? Double.POSITIVE_INFINITY : whole;
    for (int round = 0; left > 0; round++) {
      // The mean rate stands for the rest. By parts, that misses at most a period's arrivals for
      // each rise or fall of h.
      Approximation rest = presence.time(age, farthest);
      double doubt =
          Math.min(
              rate.most() * Math.abs(rest.value()),
              rate.mean() * rate.period() * presence.variationFrom(age));
      if (doubt <= past.enough + rate.most() * rest.error() || round == MAX_DOUBLINGS) {
        sum = sum.plus(rest.times(rate.boundedMean())).widened(doubt + rate.most() * rest.error());
        break;
      }
      int doublings = Math.min(Math.max(0, round - 1), Math.getExponent(left));
      age += periods(doublings).length();
      left -= Math.scalb(1.0, doublings);
      sum = sum.plus(past.overPeriods(doublings, age));
    }
    return sum;
  }

  /**
   * The integrals for one time. Each is over a block that began some time ago, and may not have
   * ended.
   */
  private final class Past {
    private final Presence presence;
    private final double enough;

    Past(Presence presence, double enough) {
      this.presence = presence;
      this.enough = enough;
    }

    Approximation overPeriods(int doublings, double oldest) {
      RateBlock block = periods(doublings);
      double youngest = Math.max(0, oldest - block.length());
      Approximation time = presence.time(youngest, oldest);
      double mostTime = Math.abs(time.value()) + time.error();
      if (rate.most() * mostTime <= enough) {
        return new Approximation(0, rate.most() * mostTime);
      }
      if (doublings == 0) {
        // The ages of the rate's changes have been rounded, a few times each.
        double misplaced = 4 * Math.ulp(oldest) * (rate.most() + block.variation()) + sliverError;
        return time.times(block.first().at(0))
            .plus(byParts(block, oldest, youngest, mostTime))
            .widened(
                rateError * mostTime + misplaced * Math.min(1, presence.variationFrom(youngest)));
      }
      if (doublings >= (presence.isInverted() ? FEWEST_INVERTED : 1)
          && isSmooth(youngest, oldest)) {
        Sample sample = sample(presence::chance, block, oldest);
        // The known integral of h shows any peak between the nodes.
        Approximation unseen = sample.weighted(i -> block.length() * RULE.weight(i)).minus(time);
        double error =
            sample.misfit() * block.arrivals()
                + rate.most() * Math.max(0, Math.abs(unseen.value()) - unseen.error());
        if (error <= enough + RULE.size() * sample.noise() * block.arrivals()) {
          double highest =
              sample.values().stream().mapToDouble(h -> Math.abs(h.value())).max().orElseThrow();
          return sample.weighted(block::level).widened(error + highest * block.doubt());
        }
      }
      return overPeriods(doublings - 1, oldest)
          .plus(overPeriods(doublings - 1, oldest - block.length() / 2));
    }

    /** Integrates the time present since the age {@code base}, which has a bound, against dλ. */
    private Approximation byParts(RateBlock block, double oldest, double base, double mostTime) {
      double youngest = Math.max(base, oldest - block.length());
      if (oldest <= base || block.variation() * mostTime <= enough) {
        return new Approximation(0, oldest <= base ? 0 : block.variation() * mostTime);
      }
      DoubleFunction<Approximation> since = u -> presence.time(base, Math.max(base, u));
      // At the age 0 most laws are not smooth, so a polynomial is tried only well away from there.
      if (oldest >= 1.5 * block.length()) {
        Sample sample = sample(since, block, oldest);
        double misfit = sample.misfit() * (isSmooth(youngest, oldest) ? 1 : AT_KINK);
        if (block.variation() * (misfit - sample.noise()) <= enough) {
          return sample.weighted(block::change).widened(block.variation() * misfit);
        }
      }
      if (block.isLeaf()) {
        return byQuadrature(block.first(), since, youngest, oldest);
      }
      double age = oldest - block.earlier().length();
      work.spend(1);
      return byParts(block.earlier(), oldest, base, mostTime)
          .plus(age > base ? since.apply(age).times(block.jump()) : Approximation.exact(0))
          .plus(byParts(block.later(), age, base, mostTime));
    }

    private Approximation byQuadrature(
        RatePolynomial span, DoubleFunction<Approximation> since, double youngest, double oldest) {
      double[] noise = {since.apply(oldest).error()};
      DoubleUnaryOperator integrand =
          u -> {
            work.spend(1);
            Approximation time = since.apply(u);
            noise[0] = Math.max(noise[0], time.error());
            return span.slope((oldest - u) / span.length()) * time.value();
          };
      int first = indexAbove(youngest);
      int cuts = indexAbove(oldest) - first;
      double[] points =
          DoubleStream.concat(
                  DoubleStream.of(youngest, oldest),
                  Arrays.stream(
                      presence.breakpoints(), first, first + (cuts <= MAX_CUTS ? cuts : 0)))
              .sorted()
              .toArray();
      return new Quadrature(0, enough + 4 * span.variation() * noise[0], MAX_SPLITS)
          .integrateBounded(integrand, points)
          .widened(span.variation() * noise[0]);
    }

    /** The misfit of a polynomial through Gauss's nodes is greatest at the ends. */
    private Sample sample(DoubleFunction<Approximation> function, RateBlock block, double oldest) {
      work.spend(RULE.size() + 2);
      List<Approximation> values = new ArrayList<>(RULE.size());
      double[] centres = new double[RULE.size()];
      double noise = 0;
      for (int i = 0; i < centres.length; i++) {
        values.add(function.apply(oldest - block.length() * RULE.node(i)));
        centres[i] = values.get(i).value();
        noise = Math.max(noise, values.get(i).error());
      }
      double misfit = 0;
      for (int end = 0; end <= 1; end++) {
        double exact = function.apply(oldest - end * block.length()).value();
        misfit = Math.max(misfit, Math.abs(RULE.interpolate(centres, end) - exact));
      }
      return new Sample(values, noise, misfit);
    }

    private boolean isSmooth(double from, double to) {
      return indexAbove(from) == indexAbove(to);
    }

    private int indexAbove(double age) {
      int found = Arrays.binarySearch(presence.breakpoints(), age);
      return found >= 0 ? found + 1 : -found - 1;
    }
  }
}
