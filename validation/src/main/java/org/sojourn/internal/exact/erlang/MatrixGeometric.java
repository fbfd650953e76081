package org.sojourn.internal.exact.erlang;

import static org.sojourn.internal.exact.erlang.Matrices.occupation;
import static org.sojourn.internal.exact.erlang.Matrices.product;
import static org.sojourn.internal.exact.erlang.Matrices.rowSums;
import static org.sojourn.internal.exact.erlang.Matrices.sum;
import static org.sojourn.internal.exact.erlang.Matrices.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The time that E_l/E_k/c spends at each level in one busy cycle, in mean service times, as a
 * quasi-birth–death process (Neuts, 1981).
 *
 * <p>Only the sums over the unbounded levels subtract. The error is the rounding that the size of
 * the matrices allows, times the condition 1/(1 − ρ) of those sums, plus the measured defect of an
 * identity that the method does not use: each cycle's arrivals equal its service time.
 */
final class MatrixGeometric {
  private static final int MAX_DOUBLINGS = 60;

  private final ErlangLevels levels;
  private final int servers;
  private final double[][] rate;
  private final DecompositionSolver sumOfPowers;
  private final List<Ball> times = new ArrayList<>();
  private final List<Ball> arrivals = new ArrayList<>();

  /** The weights of the states at level c are these times {@link #scale}. */
  private final double[] full;

  private final Ball scale;
  private final double error;

  MatrixGeometric(ErlangWalk walk, int servers) {
    this.servers = servers;
    levels = new ErlangLevels(walk, servers);
    double[][][] stays = new double[servers + 2][][];
    double[][] descent = descent();
    for (int n = servers + 1; n >= 1; n--) {
      double[][] down = levels.down(n);
      stays[n] = occupation(sum(levels.within(n), product(levels.up(n), descent)), rowSums(down));
      descent = product(stays[n], down);
    }
    rate = product(levels.up(servers), stays[servers + 1]);
    sumOfPowers =
        new LUDecomposition(
                MatrixUtils.createRealIdentityMatrix(rate.length)
                    .subtract(MatrixUtils.createRealMatrix(rate).transpose()),
                0)
            .getSolver();
    // An idle period passes through every phase of the gap from the one in which it begins.
    double[] weights = product(levels.up(0), descent)[walk.l() - 1];
    Arrays.parallelPrefix(weights, Double::sum);
    Ball size = Ball.of(levels.gapPhaseRate()).squared().reciprocal();
    Ball work = Ball.ZERO;
    for (int n = 0; n < servers; n++) {
      times.add(size.times(total(weights)));
      arrivals.add(size.times(levels.arrivals(weights)));
      work = work.plus(times.get(n).times(n));
      weights = product(product(weights, levels.up(n)), stays[n + 1]);
      double sum = total(weights);
      weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
      size = size.times(sum);
    }
    full = weights;
    scale = size;
    double[] above = summed(full);
    work = work.plus(scale.times(total(above) * servers));
    Ball customers = arrivals.stream().reduce(scale.times(levels.arrivals(above)), Ball::plus);
    double slack = 1 - walk.load().value() / servers;
    error =
        4 * work.over(customers).plus(-1).size()
            + 16 * Ball.ROUNDING * ((rate.length + 8) / slack + (8.0 + walk.l()) * servers);
  }

  /** Returns the time at level n. */
  Ball timeAt(int n) {
    return n < servers ? times.get(n).blurred(error) : aboveServers(total(advanced(n)), n);
  }

  /** Returns the time at level n and above. */
  Ball timeFrom(int n) {
    int level = Math.max(n, servers);
    Ball above = aboveServers(total(summed(advanced(level))), level);
    return IntStream.range(n, servers).mapToObj(this::timeAt).reduce(above, Ball::plus);
  }

  /** Returns the arrivals that find n present. */
  Ball arrivalsAt(int n) {
    return n < servers
        ? arrivals.get(n).blurred(error)
        : aboveServers(levels.arrivals(advanced(n)), n);
  }

  /** Returns the arrivals that must wait. */
  Ball delayedArrivals() {
    return aboveServers(levels.arrivals(summed(full)), servers);
  }

  /** Returns the integral over time of C(q, j), q being the number waiting, while all are busy. */
  Ball binomialMomentOfQueue(int j) {
    double[] weights = summed(full);
    Ball size = scale;
    for (int i = 0; i < j; i++) {
      double[] next = summed(product(weights, rate));
      double sum = total(next);
      weights = Arrays.stream(next).map(weight -> weight / sum).toArray();
      size = size.times(sum);
    }
    return size.times(total(weights)).blurred((j + 1) * error);
  }

  private Ball aboveServers(double weight, int level) {
    // A weight that has underflowed keeps only its bound.
    return scale
        .times(Ball.of(weight).widened(Ball.of(Double.MIN_NORMAL)))
        .blurred(error + Ball.ROUNDING * 16 * (rate.length + 8) * (level - servers));
  }

  /**
   * Returns the weights at a level from c on, by squaring where that is less work than stepping.
   */
  private double[] advanced(int level) {
    double[] weights = full;
    double[][] power = rate;
    int steps = level - servers;
    for (; steps > 2 * rate.length; steps /= 2) {
      weights = steps % 2 == 1 ? product(weights, power) : weights;
      power = product(power, power);
    }
    for (int i = 0; i < steps; i++) {
      weights = product(weights, power);
    }
    return weights;
  }

  /** Returns weights·(1 + R + R² + …). */
  private double[] summed(double[] weights) {
    return sumOfPowers.solve(new ArrayRealVector(weights, false)).toArray();
  }

  /**
   * Returns the state in which a level above c is first left downwards, by the logarithmic
   * reduction of Latouche and Ramaswami (1993): each step doubles the levels that a path may climb.
   */
  private double[][] descent() {
    double[][] up = levels.up(servers);
    double[][] down = levels.down(servers + 1);
    double[][] stay = occupation(levels.within(servers), rowSums(sum(up, down)));
    up = product(stay, up);
    down = product(stay, down);
    double[][] descent = down;
    double[][] climb = up;
    for (int i = 0; i < MAX_DOUBLINGS && total(rowSums(climb)) > Ball.ROUNDING / 64; i++) {
      double[][] twiceUp = product(up, up);
      double[][] twiceDown = product(down, down);
      stay =
          occupation(sum(product(up, down), product(down, up)), rowSums(sum(twiceUp, twiceDown)));
      up = product(stay, twiceUp);
      down = product(stay, twiceDown);
      descent = sum(descent, product(climb, down));
      climb = product(climb, up);
    }
    return descent;
  }
}
