package org.sojourn.internal.exact.transform;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/** A power series in t, cut after a fixed order. Moments are read off generating functions. */
public final class PowerSeries {
  private final Ball[] coefficients;

  /** Gives coefficient n from those before it. */
  @FunctionalInterface
  public interface Recurrence {
    Ball next(int n, PowerSeries soFar);
  }

  private PowerSeries(int order) {
    coefficients = new Ball[order + 1];
    Arrays.fill(coefficients, Ball.ZERO);
  }

  public static PowerSeries of(int order, IntFunction<Ball> coefficient) {
    return recurrence(order, (n, soFar) -> coefficient.apply(n));
  }

  /** Builds a series in order. Coefficients that have not been reached read as 0. */
  public static PowerSeries recurrence(int order, Recurrence rule) {
    PowerSeries series = new PowerSeries(order);
    for (int n = 0; n <= order; n++) {
      series.coefficients[n] = rule.next(n, series);
    }
    return series;
  }

  /** Returns constant + slope·t. */
  public static PowerSeries linear(int order, Ball constant, Ball slope) {
    return of(order, n -> n == 0 ? constant : n == 1 ? slope : Ball.ZERO);
  }

  /** Returns exp(ct), the moment generating function of the constant c. */
  public static PowerSeries exponential(int order, double c) {
    return recurrence(order, (n, e) -> n == 0 ? Ball.ONE : e.at(n - 1).times(c).over(n));
  }

  /** Returns (1 − t/rate)^(−phases), the moment generating function of an Erlang time. */
  public static PowerSeries erlang(int order, int phases, Ball rate) {
    return recurrence(
        order, (n, e) -> n == 0 ? Ball.ONE : e.at(n - 1).times(phases + n - 1).over(rate.times(n)));
  }

  /** Returns the moment generating function of a variable with these moments. */
  public static PowerSeries ofMoments(int order, IntFunction<Ball> moment) {
    return of(order, n -> n == 0 ? Ball.ONE : moment.apply(n).over(Ball.factorial(n)));
  }

  public int order() {
    return coefficients.length - 1;
  }

  public Ball at(int n) {
    return coefficients[n];
  }

  /** Returns the highest moment that this holds as a moment generating function. */
  public Ball lastMoment() {
    return at(order()).times(Ball.factorial(order()));
  }

  /** Returns E[exp(tN)] for a count N, when this is E[(1 + t)ᴺ]. */
  public PowerSeries ofCount() {
    return after(exponential(order(), 1).withoutConstant());
  }

  public PowerSeries withoutConstant() {
    return of(order(), n -> n == 0 ? Ball.ZERO : at(n));
  }

  public PowerSeries plus(PowerSeries other) {
    return of(order(), n -> at(n).plus(other.at(n)));
  }

  public PowerSeries times(Ball factor) {
    return of(order(), n -> at(n).times(factor));
  }

  public PowerSeries times(PowerSeries other) {
    return of(order(), n -> convolution(other, n));
  }

  /** Returns coefficient n of the product with another series. */
  public Ball convolution(PowerSeries other, int n) {
    Ball sum = Ball.ZERO;
    for (int i = 0; i <= n; i++) {
      sum = sum.plus(at(i).times(other.at(n - i)));
    }
    return sum;
  }

  /** Returns f(ct). */
  public PowerSeries stretched(Ball c) {
    return of(order(), n -> at(n).times(c.pow(n)));
  }

  /** Returns f(g(t)), for a series g without a constant and of this order. */
  public PowerSeries after(PowerSeries inner) {
    PowerSeries sum = of(order(), n -> Ball.ZERO);
    for (int n = order(); n >= 0; n--) {
      sum = sum.times(inner).plus(linear(order(), at(n), Ball.ZERO));
    }
    return sum;
  }

  /** Returns t·f′(t). */
  PowerSeries weighted() {
    return of(order(), n -> at(n).times(n));
  }

  /** Returns 1/(1 − f). */
  public PowerSeries geometric() {
    Ball first = at(0).complement().reciprocal();
    return recurrence(order(), (n, g) -> n == 0 ? first : convolution(g, n).times(first));
  }

  PowerSeries pow(int power) {
    if (power == 1) {
      return this;
    }
    return power % 2 == 1 ? times(pow(power - 1)) : times(this).pow(power / 2);
  }

  public PowerSeries exp() {
    PowerSeries slope = weighted();
    return recurrence(order(), (n, e) -> n == 0 ? at(0).exp() : slope.convolution(e, n).over(n));
  }

  public PowerSeries log() {
    PowerSeries slope =
        recurrence(order(), (n, d) -> at(n).times(n).minus(convolution(d, n)).over(at(0)));
    return of(order(), n -> n == 0 ? at(0).log() : slope.at(n).over(n));
  }
}
