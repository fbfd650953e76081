package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.WorkLimit;

/**
 * Finds the distribution at the start of a period that the period's transition matrix M leaves as
 * it is.
 *
 * <p>A difference of two distributions is kept as its tail sums, and measured by the largest of
 * them. A birth and death process is monotone, so M acts on tail sums as a positive matrix (Keilson
 * and Kester, 1977). The difference that it shrinks least is then that between the full and the
 * empty start, whose tail sums are all 1. Following that one gives a bound on the error of any
 * start from how far one period moves it.
 */
final class PeriodicState {
  /** Below this contraction, repeating the period is quicker than solving for its fixed point. */
  private static final double QUICK = 1e-3;

  /** A contraction is measured down to here, which is well above its rounding, and then afresh. */
  private static final double MEASURABLE = 1e-6;

  private static final double NEGLIGIBLE = 1e-17;
  private static final int MAX_ROUNDS = 8;
  private static final int MAX_DIRECTIONS = 300;

  /** The most numbers that the search directions may hold. */
  private static final int MAX_STORED = 20_000_000;

  private final ForwardStep forward;
  private final List<Regime> steps;
  private final WorkLimit work;
  private final int ceiling;

  /** The mean arrivals who would join, and departures, in a period spent at each count. */
  private final double[] births;

  private final double[] deaths;

  PeriodicState(ForwardStep forward, List<Regime> steps, QueueRates rates, WorkLimit work) {
    this.forward = forward;
    this.steps = steps;
    this.work = work;
    ceiling = forward.ceiling();
    double arrivals = steps.stream().mapToDouble(it -> it.length() * it.rate().mean()).sum();
    births = new double[ceiling + 1];
    Arrays.setAll(births, n -> arrivals * rates.joining(n));
    deaths = new double[ceiling + 1];
    steps.stream()
        .collect(Collectors.toMap(Regime::servers, Regime::length, Double::sum, TreeMap::new))
        .forEach(
            (servers, time) ->
                Arrays.setAll(deaths, n -> deaths[n] + time * rates.departure(n, servers)));
  }

  /** Returns the distribution, with its error. */
  CountVector find() {
    double[] start = averaged();
    work.expect(
        steps.stream().mapToDouble(forward::events).sum()
            * Arrays.stream(start).filter(p -> p > NEGLIGIBLE).count());
    double contraction = contraction();
    double memory = contraction <= 0.5 ? contraction / (1 - contraction) : memory();
    for (int round = 1; ; round++) {
      CountVector end = period(vector(start));
      double[] next = weights(end);
      double[] moved = next.clone();
      add(moved, -1, start);
      double[] residual = tails(moved);
      double[] tails = tails(start);
      // The residual and its rounding are each a share of the tails, and an amount beyond that.
      double share = end.relativeError();
      double excess = 0;
      for (int n = 1; n <= ceiling; n++) {
        excess = Math.max(excess, (1 + share) * Math.abs(residual[n]) - share * tails[n]);
      }
      if (excess <= end.absoluteError()
          || Math.min(1, memory) * excess <= NEGLIGIBLE
          || round == MAX_ROUNDS) {
        CountVector found = end.widened(memory * (excess + end.absoluteError()));
        return contraction <= 0.5
            ? found.widened(memory * 2 * share)
            : withTailErrors(found, tails, 2 * share, memory);
      }
      if (contraction > QUICK) {
        next = start.clone();
        add(next, 1, differences(solve(residual, NEGLIGIBLE / 8)));
      }
      start = normalized(next);
    }
  }

  /**
   * Adds what a share of the tails, wrong in each period, sums to. Near load 1 that is far less
   * than the same error at every count would give, which takes longest to fade from the ceiling.
   */
  private CountVector withTailErrors(
      CountVector found, double[] tails, double share, double memory) {
    double[] sum = solve(tails, 1e-6);
    double unseen = memory * miss(sum, tails);
    // The sum outgrows any multiple of the tails, but only where both are small.
    double absolute = unseen + 1e-4 * norm(sum);
    double relative = 0;
    for (int n = 1; n <= ceiling; n++) {
      relative = sum[n] > absolute ? Math.max(relative, (sum[n] - absolute) / tails[n]) : relative;
    }
    return found.widened(share * (absolute + unseen)).withTailError(share * relative);
  }

  /** Returns the steady state of the queue whose rates are the averages. */
  private double[] averaged() {
    double[] logarithms = new double[ceiling + 1];
    for (int n = 1; n <= ceiling; n++) {
      logarithms[n] = logarithms[n - 1] + Math.log(births[n - 1] / deaths[n]);
    }
    double top = Arrays.stream(logarithms).max().orElseThrow();
    return normalized(Arrays.stream(logarithms).map(x -> Math.exp(x - top)).toArray());
  }

  /** Returns a bound on the share of any difference that one period leaves. */
  private double contraction() {
    double contraction = 1;
    CountVector widest = vector(differences(ones()));
    CountVector difference = widest;
    for (int i = 0; i < steps.size() && contraction > NEGLIGIBLE; i++) {
      difference = forward.advance(steps.get(i), difference);
      double left = 2 * difference.relativeError() + difference.absoluteError();
      double tail = 0;
      double largest = 0;
      for (int n = difference.last(); n >= difference.first(); n--) {
        tail += difference.weight(n);
        largest = Math.max(largest, Math.abs(tail));
      }
      if (largest + left <= MEASURABLE || i == steps.size() - 1) {
        contraction *= largest + left;
        difference = widest;
      }
    }
    return contraction;
  }

  /**
   * Returns a bound on what is left of any difference, summed over all later periods. The sum g
   * from the widest difference solves g − gM = 1. If that holds to within η, the true g is at most
   * g/(1 − η).
   */
  private double memory() {
    double[] sum = solve(ones(), 0.05);
    double miss = miss(sum, ones());
    WorkLimit.require(miss < 0.9, "a queue that forgets its start sooner than this one");
    return norm(sum) / (1 - miss);
  }

  /** Returns a bound on how far x − xM is from b. */
  private double miss(double[] x, double[] right) {
    double[] weights = differences(x);
    CountVector later = period(vector(weights));
    double[] residual = tails(weights(later));
    add(residual, -1, x);
    add(residual, 1, right);
    return norm(residual)
        + later.absoluteError()
        + later.relativeError() * Arrays.stream(weights).map(Math::abs).sum();
  }

  /**
   * Solves x − xM = b in tail sums, by generalized conjugate residuals (Eisenstat, Elman and
   * Schultz, 1983).
   */
  private double[] solve(double[] right, double tolerance) {
    double[] solution = new double[ceiling + 1];
    double[] residual = right.clone();
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    int most = Math.min(MAX_DIRECTIONS, MAX_STORED / (2 * ceiling));
    // Twelve digits are all that one pass can gain, and the next starts from a fresh residual.
    double enough = Math.max(tolerance, 1e-12 * norm(right));
    while (directions.size() < most && norm(residual) > enough) {
      double[] direction = preconditioned(residual);
      double[] image = direction.clone();
      add(image, -1, tails(weights(period(vector(differences(direction))))));
      work.spend(4.0 * ceiling * images.size());
      for (int i = 0; i < images.size(); i++) {
        double overlap = dot(image, images.get(i));
        add(image, -overlap, images.get(i));
        add(direction, -overlap, directions.get(i));
      }
      double length = Math.sqrt(dot(image, image));
      if (!(length > 0)) {
        break;
      }
      Arrays.setAll(image, n -> image[n] / length);
      Arrays.setAll(direction, n -> direction[n] / length);
      double share = dot(residual, image);
      add(solution, share, direction);
      add(residual, -share, image);
      directions.add(direction);
      images.add(image);
    }
    return solution;
  }

  /**
   * Approximates the solution. If A is the generator's integral over the period, I − M is near I
   * for what fades within a period and near −A for what does not, so its inverse is near I − A⁻¹.
   * That takes one tridiagonal elimination, whose pivots need no subtraction.
   */
  private double[] preconditioned(double[] right) {
    double[] pivots = new double[ceiling + 1];
    double[] x = right.clone();
    double escaping = 1;
    for (int n = 1; n <= ceiling; n++) {
      pivots[n] = deaths[n] + births[n - 1] * escaping;
      escaping *= births[n - 1] / pivots[n];
      x[n] = (x[n] + births[n - 1] * x[n - 1]) / pivots[n];
    }
    for (int n = ceiling - 1; n >= 1; n--) {
      x[n] += deaths[n] / pivots[n] * x[n + 1];
    }
    add(x, 1, right);
    return x;
  }

  private CountVector period(CountVector start) {
    CountVector now = start;
    for (Regime step : steps) {
      now = forward.advance(step, now);
    }
    return now;
  }

  private double[] ones() {
    return IntStream.rangeClosed(0, ceiling).mapToDouble(n -> n == 0 ? 0 : 1).toArray();
  }

  /** The sum of the weights is 1 only to within the roundings of {@link #normalized}. */
  private CountVector vector(double[] weights) {
    return new CountVector(0, weights.clone(), ceiling, 2 * Approximation.EPSILON, 0);
  }

  private double[] weights(CountVector vector) {
    return IntStream.rangeClosed(0, ceiling).mapToDouble(vector::weight).toArray();
  }

  private static double[] normalized(double[] weights) {
    double total = Arrays.stream(weights).map(p -> Math.max(0, p)).sum();
    return Arrays.stream(weights).map(p -> Math.max(0, p) / total).toArray();
  }

  /** Returns the sums from each count upwards, of weights whose total is 0. */
  private static double[] tails(double[] weights) {
    double[] tails = new double[weights.length];
    CompensatedSum sum = new CompensatedSum();
    for (int n = weights.length - 1; n >= 1; n--) {
      sum.add(weights[n]);
      tails[n] = sum.value();
    }
    return tails;
  }

  private static double[] differences(double[] tails) {
    double[] weights = new double[tails.length];
    Arrays.setAll(weights, n -> tails[n] - (n + 1 < tails.length ? tails[n + 1] : 0));
    return weights;
  }

  private static double norm(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElseThrow();
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int n = 0; n < x.length; n++) {
      sum += x[n] * y[n];
    }
    return sum;
  }

  private static void add(double[] x, double factor, double[] y) {
    for (int n = 0; n < x.length; n++) {
      x[n] += factor * y[n];
    }
  }
}
