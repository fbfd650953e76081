package org.sojourn.model.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionText;
import org.sojourn.core.internal.expression.UnivariateFunction;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.ArrivalRate;

/**
 * All that engines and solvers need to know about an {@link ArrivalRate}: one period, cut into
 * pieces on each of which the rate is smooth and has known bounds.
 */
public final class RateFunction implements ArrivalRate {
  /** The name of time in an expression. */
  public static final String TIME = "t";

  /**
   * A piece is smooth and nearly level, so more halvings would only chase the formula's rounding.
   */
  private static final Quadrature QUADRATURE = new Quadrature(1e-12, 0, 8);

  private final String text;
  private final List<Piece> pieces;
  private final double[] starts;
  private final @Nullable UnivariateFunction formula;
  private final Approximation[] integrals;
  private final Approximation mean;

  /**
   * A part [from, to) of the period, with bounds on the rate there. Equal bounds are the rate.
   *
   * @param smooth false for a sliver, a few roundings wide, that may hold a jump or a kink
   */
  public record Piece(double from, double to, double least, double most, boolean smooth) {}

  private RateFunction(String text, List<Piece> pieces, @Nullable UnivariateFunction formula) {
    this.text = text;
    this.pieces = List.copyOf(pieces);
    this.formula = formula;
    starts = pieces.stream().mapToDouble(Piece::from).toArray();
    CompensatedSum sum = new CompensatedSum();
    double error = 0;
    integrals =
        pieces.stream()
            .map(piece -> integral(piece, piece.from(), piece.to()))
            .toArray(Approximation[]::new);
    for (Approximation part : integrals) {
      sum.add(part.value());
      error += part.error();
    }
    mean = new Approximation(sum.value() / period(), error / period());
    if (!Double.isFinite(sum.value())) {
      throw new InputException("the arrivals in a period are beyond a double; check the rate");
    }
  }

  /** Returns the full view of a rate. */
  public static RateFunction of(ArrivalRate rate) {
    if (rate instanceof RateFunction function) {
      return function;
    }
    throw new InputException(rate + " is not a known kind of rate: build it with ArrivalRate");
  }

  /** Returns the rate that takes each value in turn. */
  public static RateFunction steps(double[] rates, double[] durations) {
    Steps steps = new Steps("rates", rates.length, durations);
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < rates.length; i++) {
      if (!(rates[i] >= 0 && Double.isFinite(rates[i]))) {
        throw new InputException(
            "rates must be finite, and 0 or more, not " + Numbers.exact(rates[i]));
      }
      pieces.add(new Piece(steps.start(i), steps.start(i + 1), rates[i], rates[i], true));
    }
    List<String> written = Arrays.stream(rates).mapToObj(Numbers::exact).toList();
    return new RateFunction(
        "poisson(rates=" + written + ", durations=" + steps + ")", pieces, null);
  }

  /** Returns the rate that follows an expression in t over each period. */
  public static RateFunction following(
      Expression rate, Map<String, Double> parameters, double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new InputException(
          "the period must be positive and finite, not " + Numbers.exact(period));
    }
    UnivariateFunction formula = UnivariateFunction.of(rate, TIME, parameters);
    Map<String, Double> others = new HashMap<>(parameters);
    others.remove(TIME);
    return new RateFunction(
        "poisson(rate="
            + ExpressionText.of(rate, others)
            + ", period="
            + Numbers.exact(period)
            + ")",
        RateBounds.pieces(formula, period),
        formula);
  }

  @Override
  public double period() {
    return pieces.get(pieces.size() - 1).to();
  }

  @Override
  public double at(double time) {
    double phase = Steps.phase(formula == null ? time + 4 * Math.ulp(time) : time, period());
    return within(pieces.get(indexAt(phase)), phase);
  }

  /** Returns the rate at a phase of one piece. At the piece's ends it is the limit from inside. */
  public double within(Piece piece, double phase) {
    return formula == null || piece.least() == piece.most()
        ? piece.most()
        : Math.max(0, formula.at(phase));
  }

  @Override
  public double mean() {
    return mean.value();
  }

  /** Returns the mean with a bound on its error. */
  public Approximation boundedMean() {
    return mean;
  }

  /** Returns a bound on the rate at any time. */
  public double most() {
    return pieces.stream().mapToDouble(Piece::most).max().orElseThrow();
  }

  /** Returns the pieces of one period, in order and without gaps. */
  public List<Piece> pieces() {
    return pieces;
  }

  /** Whether the rate is constant on every piece. */
  public boolean isStepwise() {
    return formula == null;
  }

  /** Returns the phases in [0, period) at which the rate may jump or bend, in order; 0 is one. */
  public double[] breakpoints() {
    return IntStream.range(0, pieces.size())
        .filter(
            i ->
                i == 0
                    || formula == null
                    || (!pieces.get(i).smooth() && pieces.get(i - 1).smooth()))
        .mapToDouble(i -> starts[i])
        .toArray();
  }

  /** Returns the mean number of arrivals from one time to a later one, both 0 or more. */
  public Approximation arrivals(double from, double to) {
    double first = Math.floor(from / period());
    double last = Math.floor(to / period());
    double start = Math.max(0, Math.fma(-first, period(), from));
    double end = Math.max(0, Math.fma(-last, period(), to));
    if (first == last) {
      return withinPeriod(start, end);
    }
    double whole = (last - first - 1) * period();
    Approximation head = withinPeriod(start, period());
    Approximation tail = withinPeriod(0, end);
    return new Approximation(
        head.value() + whole * mean.value() + tail.value(),
        head.error() + whole * mean.error() + tail.error());
  }

  private Approximation withinPeriod(double from, double to) {
    CompensatedSum sum = new CompensatedSum();
    double error = 0;
    for (int i = indexAt(from); i < starts.length && starts[i] < to; i++) {
      Piece piece = pieces.get(i);
      Approximation part =
          from <= piece.from() && piece.to() <= to
              ? integrals[i]
              : integral(piece, Math.max(from, piece.from()), Math.min(to, piece.to()));
      sum.add(part.value());
      error += part.error();
    }
    return new Approximation(sum.value(), error);
  }

  private Approximation integral(Piece piece, double from, double to) {
    if (piece.least() == piece.most() || !piece.smooth()) {
      return new Approximation(
          (to - from) * (piece.least() / 2 + piece.most() / 2),
          (to - from) * (piece.most() - piece.least()) / 2 + 2 * Math.ulp(to) * piece.most());
    }
    return QUADRATURE.integrateBounded(t -> within(piece, t), from, to);
  }

  private int indexAt(double phase) {
    int found = Arrays.binarySearch(starts, phase);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RateFunction that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
