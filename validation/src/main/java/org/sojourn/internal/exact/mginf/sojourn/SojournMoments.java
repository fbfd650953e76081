package org.sojourn.internal.exact.mginf.sojourn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Ball;

/** The moments of a customer's total service in a network, by conditioning on the next node. */
final class SojournMoments {
  /** A value of each node, in a unit that keeps all within a double and carries their error. */
  private static final class Scaled {
    final double[] values;
    final Ball unit;

    Scaled(double[] values, Ball unit) {
      this.values = values;
      this.unit = unit;
    }
  }

  private final CustomerRoutes routes;

  /** At n − 1: E[Sⁿ]/n! of each distinct law, and the same of the time left from each node. */
  private final List<List<Ball>> services = new ArrayList<>();

  private final List<Scaled> remaining = new ArrayList<>();

  SojournMoments(CustomerRoutes routes) {
    this.routes = routes;
  }

  Ball moment(int n) {
    Scaled scaled = remaining(n);
    return scaled.unit.times(routes.atStart(scaled.values)).times(Ball.factorial(n));
  }

  /**
   * Sums the variance that each visit adds, through its service and through the choice after it.
   */
  Ball variance() {
    Scaled means = remaining(1);
    double[] left = means.values;
    Ball square = means.unit.pow(2);
    Scaled variances =
        accumulate(
            i -> {
              double next = routes.atNext(i, left);
              double choice = routes.exit(i) * next * next;
              for (int j : routes.successors(i)) {
                choice += routes.routing(i, j) * (left[j] - next) * (left[j] - next);
              }
              return routes.service(i).statistics().variance().plus(square.times(choice));
            });
    double mean = routes.atStart(left);
    double first = routes.atStart(Arrays.stream(left).map(x -> (x - mean) * (x - mean)).toArray());
    Ball variance =
        variances.unit.times(routes.atStart(variances.values)).plus(square.times(first));
    // The choices are differences of means, whose errors do not shrink with them.
    double ratio = variance.isZero() ? 0 : square.over(variance).value();
    return variance.blurred(4 * Math.sqrt(ratio) * mean * means.unit.relativeError());
  }

  private Scaled remaining(int order) {
    for (int n = remaining.size() + 1; n <= order; n++) {
      int power = n;
      Ball factorial = Ball.factorial(n);
      services.add(
          routes.services().stream()
              .map(s -> s.statistics().moment(power).over(factorial))
              .toList());
      remaining.add(accumulate(i -> withService(i, power)));
    }
    return remaining.get(order - 1);
  }

  /** Returns the terms of E[(S + R)ⁿ]/n! in which the service S at node i has a part. */
  private Ball withService(int i, int n) {
    Ball sum = services.get(n - 1).get(routes.kind(i));
    for (int k = 1; k < n; k++) {
      Scaled rest = remaining.get(n - k - 1);
      Ball onward = rest.unit.times(routes.atNext(i, rest.values));
      sum = sum.plus(services.get(k - 1).get(routes.kind(i)).times(onward));
    }
    return sum;
  }

  private Scaled accumulate(IntFunction<Ball> reward) {
    List<Ball> rewards = IntStream.range(0, routes.size()).mapToObj(reward).toList();
    Ball top = rewards.stream().reduce(Ball.ZERO, (a, b) -> b.exceeds(a) ? b : a);
    double error = rewards.stream().mapToDouble(Ball::relativeError).max().orElse(0);
    Ball unit =
        top.isZero() ? Ball.ONE : Ball.scaled(1, 0, top.exponent() + Math.getExponent(top.x()));
    double[] scaled = rewards.stream().mapToDouble(r -> r.ratioTo(unit)).toArray();
    return new Scaled(
        routes.accumulate(scaled),
        unit.blurred(error + CustomerRoutes.roundingError(routes.size())));
  }
}
