package org.sojourn.internal.exact.phasetype;

import static org.sojourn.internal.exact.phasetype.Matrices.occupation;
import static org.sojourn.internal.exact.phasetype.Matrices.product;
import static org.sojourn.internal.exact.phasetype.Matrices.rowSums;
import static org.sojourn.internal.exact.phasetype.Matrices.sum;
import static org.sojourn.internal.exact.phasetype.Matrices.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The time that PH/PH/c spends at each level in one busy cycle, in mean service times, as a
 * quasi-birth–death process (Neuts, 1981).
 *
 * <p>Only the sums over the unbounded levels subtract. The error is the rounding that the size of
 * the matrices allows, times the condition of those sums, about 1/(1 − ρ), plus the measured defect
 * of an identity that the method does not use: each cycle's arrivals equal its service time.
 */
final class MatrixGeometric {
  private static final int MAX_DOUBLINGS = 60;
  private static final int POWER_STEPS = 8;

  private final PhaseLevels levels;
  private final int servers;
  private final double[][] rate;
  private final MMatrix sumOfPowers;
  private final List<Ball> times = new ArrayList<>();
  private final List<Ball> arrivals = new ArrayList<>();

  /** The weights of the states at level c are these times {@link #scale}. */
  private final double[] full;

  private final Ball scale;

  /** The chances of the layouts with which all servers become busy. */
  private final double[] filling;

  private final double error;

  /** Takes levels in the unit of the mean service time. */
  MatrixGeometric(PhaseLevels levels) {
    this.levels = levels;
    servers = levels.servers();
    double[][][] stays = new double[servers + 2][][];
    double[][] descent = descent();
    for (int n = servers + 1; n >= 1; n--) {
      double[][] down = levels.down(n);
      stays[n] = occupation(sum(levels.within(n), product(levels.up(n), descent)), rowSums(down));
      descent = product(stays[n], down);
    }
    rate = product(levels.up(servers), stays[servers + 1]);
    double[] ones = new double[rate.length];
    Arrays.fill(ones, 1);
    sumOfPowers = new MMatrix(ones, Matrices.transposed(rate));

    // A cycle begins with a fresh gap and one service, and ends with the rest of a gap.
    PhaseLaw gap = levels.gap();
    double[][] entry = Matrices.kronecker(levels.starts(0), new double[][] {gap.start()});
    double[] weights = product(product(entry[0], descent), occupation(gap.moves(), gap.exits()));
    double[] entering = {1};
    Ball size = Ball.ONE;
    Ball work = Ball.ZERO;
    for (int n = 0; n < servers; n++) {
      times.add(size.times(total(weights)));
      entering = levels.arrivals(weights);
      arrivals.add(size.times(total(entering)));
      work = work.plus(times.get(n).times(n));
      weights = product(product(weights, levels.up(n)), stays[n + 1]);
      double sum = total(weights);
      weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
      size = size.times(sum);
    }
    double entered = total(entering);
    filling =
        product(
            Arrays.stream(entering).map(each -> each / entered).toArray(),
            levels.starts(servers - 1));
    full = weights;
    scale = size;
    double[] above = summed(full);
    work = work.plus(scale.times(total(above) * servers));
    Ball customers =
        arrivals.stream().reduce(scale.times(total(levels.arrivals(above))), Ball::plus);
    error =
        4 * work.over(customers).plus(-1).size()
            + levels.rounding(rate.length) * condition(above)
            + levels.rounding(gap.size()) * servers;
  }

  /**
   * Returns 1/(1 − η), η being the ratio by which the levels fall in the end, by the power method.
   */
  private double condition(double[] start) {
    double[] weights = start;
    double growth = 1;
    for (int i = 0; i < POWER_STEPS; i++) {
      double sum = total(weights);
      weights = summed(Arrays.stream(weights).map(weight -> weight / sum).toArray());
      growth = Math.max(growth, total(weights));
    }
    return growth;
  }

  double[] filling() {
    return filling;
  }

  /** Returns the relative error of every weight. */
  double error() {
    return error;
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
        : aboveServers(total(levels.arrivals(advanced(n))), n);
  }

  /** Returns the arrivals that must wait. */
  Ball delayedArrivals() {
    return aboveServers(total(levels.arrivals(summed(full))), servers);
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
    return sumOfPowers.solve(weights);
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
