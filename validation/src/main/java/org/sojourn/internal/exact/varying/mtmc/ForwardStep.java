package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.RatePolynomial;
import org.sojourn.internal.exact.varying.WorkLimit;

/**
 * Solves the forward equations p′ = p·Q(t) over a short regime.
 *
 * <p>With Λ above every rate of leaving a state, e^(Λt)·p(t) is summed as its Taylor series. For a
 * constant rate that is uniformization (Jensen, 1953), whose terms are all positive. A polynomial
 * rate adds earlier terms to each new one, and regimes are cut so short that little can cancel.
 */
final class ForwardStep {
  /** A state with less than this share of a term is dropped from the ends of its band. */
  private static final double NEGLIGIBLE = 1e-21;

  /**
   * The relative error of a term, in epsilons of two roundings each: three roundings of its rates,
   * and up to thirteen of its products and sums. Each power of the rate adds two more.
   */
  private static final double EPSILONS_PER_TERM = 8;

  /**
   * A rate near 0 is never steady. A step with at most so many events and arrivals has so few
   * terms, and is needed so seldom, that an absolute error will do.
   */
  private static final double FEW_EVENTS = 8;

  private static final double FEW_ARRIVALS = 0.02;

  /** What a term costs beside its states, in products. */
  private static final int OVERHEAD = 40;

  private final QueueRates rates;
  private final int ceiling;
  private final WorkLimit work;

  /** These arrays have state n at n + 1, and are 0 at both ends. */
  private final double[] joining;

  private final double[] departures;
  private final Band mixed;
  private final Band end;
  private final Band occupancy;
  private final Band offered;
  private final List<Band> ring = new ArrayList<>();
  private int servers = -1;

  /**
   * The solution over one regime.
   *
   * @param occupancy the integral of p(t)
   * @param offered the integral of λ(t)·p(t): the mean arrivals who find each count
   */
  record Solved(
      Regime regime,
      CountVector start,
      CountVector end,
      CountVector occupancy,
      CountVector offered) {}

  ForwardStep(QueueRates rates, int ceiling, WorkLimit work) {
    this.rates = rates;
    this.ceiling = ceiling;
    this.work = work;
    joining = new double[ceiling + 3];
    Arrays.setAll(joining, i -> i >= 1 && i <= ceiling ? rates.joining(i - 1) : 0);
    departures = new double[ceiling + 3];
    mixed = new Band(ceiling + 3);
    end = new Band(ceiling + 3);
    occupancy = new Band(ceiling + 3);
    offered = new Band(ceiling + 3);
  }

  int ceiling() {
    return ceiling;
  }

  /** Returns Λ times the length of a regime. */
  double events(Regime regime) {
    RatePolynomial rate = regime.rate();
    double arrivals = Math.abs(rate.coefficient(0)) + rate.variation();
    return regime.length() * (arrivals + rates.departure(ceiling, regime.servers()));
  }

  /** Cuts regimes into those that one step can take. */
  List<Regime> steps(List<Regime> regimes) {
    work.expect(OVERHEAD * regimes.stream().mapToDouble(this::events).sum());
    List<Regime> steps = new ArrayList<>();
    regimes.forEach(regime -> cut(regime, steps));
    return steps;
  }

  private void cut(Regime regime, List<Regime> steps) {
    double events = events(regime);
    RatePolynomial rate = regime.rate();
    double arrivals = (Math.abs(rate.coefficient(0)) + rate.variation()) * regime.length();
    boolean isMild =
        rate.variation() * regime.length() <= 0.25
            && ((events <= FEW_EVENTS && arrivals <= FEW_ARRIVALS)
                || isSteady(rate, UniformizedTerms.usualCount(events)));
    if (isMild && events <= UniformizedTerms.MAX_EVENTS) {
      steps.add(regime);
      return;
    }
    int parts = Math.max(2, (int) Math.ceil(events / UniformizedTerms.MAX_EVENTS));
    double from = regime.from();
    for (int i = 1; i <= parts; i++) {
      double to = i == parts ? regime.to() : regime.from() + regime.length() * i / parts;
      WorkLimit.require(from < to && to - from < regime.length(), "a step that a double can time");
      cut(regime.between(from, to), steps);
      from = to;
    }
  }

  /**
   * Whether the rate changes so little that a path with so many arrivals is about as likely
   * anywhere.
   */
  private static boolean isSteady(RatePolynomial rate, double arrivals) {
    return (rate.variation() + rate.error()) * arrivals <= rate.coefficient(0);
  }

  /** Returns the weights at the end of a step. They may have either sign. */
  CountVector advance(Regime step, CountVector start) {
    return run(step, start, false).end();
  }

  /** Returns the distribution at the end of a step, and its integrals. */
  Solved solve(Regime step, CountVector start) {
    return run(step, start, true);
  }

  private Solved run(Regime step, CountVector start, boolean integrates) {
    RatePolynomial rate = step.rate();
    int degree = rate.degree();
    double length = step.length();
    double events = events(step);
    double[] changes = new double[degree];
    Arrays.setAll(changes, j -> 2 * length * Math.abs(rate.coefficient(j + 1)));
    UniformizedTerms terms = new UniformizedTerms(events, changes);
    double[] weights = integrates ? terms.averagingWeights() : new double[0];
    double size = begin(step, start, terms.size(0));
    double dropped = terms.remainder() * size;
    double cost = 0;
    for (int k = 0; k < terms.count(); k++) {
      Band term = ring.get(k % (degree + 2));
      if (degree > 0) {
        mixed.clear();
        for (int j = 0; j <= Math.min(k, degree); j++) {
          mixed.add(rate.coefficient(j), ring.get((k - j) % (degree + 2)));
        }
      }
      if (terms.size(k) > NEGLIGIBLE) {
        end.add(1, term);
      } else {
        dropped += terms.size(k) * size;
      }
      if (integrates) {
        occupancy.add(length * weights[k], term);
        if (degree > 0) {
          offered.add(length * weights[k], mixed);
        }
      }
      cost += OVERHEAD + (term.high - term.low) * (degree + 4.0);
      if (k + 1 < terms.count() && terms.size(k + 1) > 0) {
        Band next = ring.get((k + 1) % (degree + 2));
        double up = length / (k + 1) * (degree > 0 ? 1 : rate.coefficient(0));
        move(term, degree > 0 ? mixed : term, next, events / (k + 1), length / (k + 1), up);
        dropped += next.trim(NEGLIGIBLE * size * terms.size(k + 1)) / terms.size(k + 1);
      } else {
        ring.get((k + 1) % (degree + 2)).clear();
      }
    }
    work.spend(cost);
    if (degree == 0 && integrates) {
      offered.add(rate.coefficient(0), occupancy);
    }
    return finish(step, start, terms, dropped + end.trim(NEGLIGIBLE * size), size);
  }

  /** Sets up the first term, and returns the sum of the sizes of the start's weights. */
  private double begin(Regime step, CountVector start, double factor) {
    if (servers != step.servers()) {
      servers = step.servers();
      work.spend(ceiling);
      Arrays.setAll(
          departures, i -> i >= 1 && i <= ceiling + 1 ? rates.departure(i - 1, servers) : 0);
    }
    while (ring.size() < step.rate().degree() + 2) {
      ring.add(new Band(ceiling + 3));
    }
    Band first = ring.get(0);
    List.of(first, end, occupancy, offered).forEach(Band::clear);
    first.low = start.first() + 1;
    first.high = start.last() + 1;
    double size = 0;
    for (int i = first.low; i <= first.high; i++) {
      first.values[i] = factor * start.weight(i - 1);
      size += Math.abs(start.weight(i - 1));
    }
    return size;
  }

  /** Makes the next term from the departures of one vector and the arrivals of another. */
  private void move(Band term, Band arriving, Band next, double stay, double down, double up) {
    next.clear();
    next.low = Math.max(1, arriving.low - 1);
    next.high = Math.min(ceiling, arriving.high) + 1;
    double[] from = term.values;
    double[] source = arriving.values;
    double[] to = next.values;
    double joined = 0;
    double left = down * departures[next.low] * from[next.low];
    for (int i = next.low, stop = next.high + 1; i < stop; i++) {
      double joins = up * joining[i] * source[i];
      double leaves = down * departures[i + 1] * from[i + 1];
      to[i] = (stay * from[i] - (left + joins)) + (leaves + joined);
      joined = joins;
      left = leaves;
    }
  }

  /**
   * Roundings are shares of the series for the rate with all its powers made positive. Its sum
   * exceeds the true one by at most exp(2·variation·length). State by state it may do so further by
   * the ratio of the two rates for each arrival, and a step has no more arrivals than terms.
   */
  private Solved finish(
      Regime step, CountVector start, UniformizedTerms series, double dropped, double size) {
    RatePolynomial rate = step.rate();
    int terms = series.count();
    double length = step.length();
    double growth = Math.exp(2 * rate.variation() * length);
    double most = Math.abs(rate.coefficient(0)) + rate.variation() + rate.error();
    double least = rate.coefficient(0) - rate.variation() - rate.error();
    double perTerm = (EPSILONS_PER_TERM + rate.degree()) * Approximation.EPSILON;
    double relative = start.relativeError();
    double absolute =
        start.absoluteError() + growth * dropped + most * length * Truncation.CHANCE * size;
    if (most == 0) {
      relative += perTerm * terms;
    } else if (isSteady(rate, Math.max(2, terms / 2.0)) && least > 0) {
      relative +=
          perTerm * terms * growth * Math.pow(most / least, terms)
              + 2 * rate.error() * (length + terms / least);
    } else {
      double rounding = perTerm * series.meanCount() + growth * terms * Approximation.EPSILON / 2;
      absolute += (rounding + 2 * rate.error() * length) * size;
    }
    double ofTails = start.tailError();
    return new Solved(
        step,
        start,
        vector(end, relative, absolute).withTailError(ofTails),
        vector(occupancy, relative, absolute * length).withTailError(ofTails),
        vector(offered, relative, (absolute * most + rate.error()) * length)
            .withTailError(ofTails));
  }

  private CountVector vector(Band band, double relative, double absolute) {
    return band.low > band.high
        ? new CountVector(0, new double[1], ceiling, relative, absolute)
        : new CountVector(
            band.low - 1,
            Arrays.copyOfRange(band.values, band.low, band.high + 1),
            ceiling,
            relative,
            absolute);
  }
}
