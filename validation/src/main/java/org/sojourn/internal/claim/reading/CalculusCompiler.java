package org.sojourn.internal.claim.reading;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.calculus.BallFunctions;
import org.sojourn.internal.claim.calculus.InfiniteSum;
import org.sojourn.internal.claim.calculus.Integral;
import org.sojourn.internal.claim.calculus.Limits;
import org.sojourn.internal.claim.calculus.SpecialFunctions;
import org.sojourn.internal.claim.evaluation.Evaluation;
import org.sojourn.internal.claim.evaluation.ParameterPoint;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.internal.claim.evaluation.Term.Locals;

/** Sums, products, integrals, limits and the special functions of the claim language. */
final class CalculusCompiler {
  static final List<String> NAMES =
      List.of(
          "sum", "product", "integral", "derivative", "limit", "at", "if", "polylog", "betainc");

  private static final double MAX_FINITE_TERMS = 1e7;

  /** An expression as a function of the variable that an operator binds. */
  @FunctionalInterface
  private interface Body {
    Function<Ball, Ball> at(ParameterPoint point, @Nullable Locals locals);
  }

  private CalculusCompiler() {}

  static Term compile(FormulaCompiler compiler, Call call) {
    return switch (call.name()) {
      case "sum", "product", "integral" -> overRange(compiler, call);
      case "derivative", "limit", "at" -> nearValue(compiler, call);
      case "if" -> {
        List<Term> terms = plain(compiler, call, 3, "if(condition, then, otherwise)");
        yield choice(terms.get(0), terms.get(1), terms.get(2));
      }
      case "polylog" -> polylogarithm(plain(compiler, call, 2, "polylog(n, x)"));
      case "betainc" -> incompleteBeta(plain(compiler, call, 3, "betainc(x, a, b)"));
      default -> throw new IllegalArgumentException(call.name() + " is not among " + NAMES);
    };
  }

  /** Evaluates only the branch that the condition picks. */
  static Term choice(Term condition, Term then, Term otherwise) {
    return (point, locals) -> {
      Ball truth = condition.at(point, locals);
      return truth.isUndefined()
          ? truth
          : (truth.containsZero() ? otherwise : then).at(point, locals);
    };
  }

  private static List<Term> plain(FormulaCompiler compiler, Call call, int count, String usage) {
    return FormulaCompiler.operands(call, count, usage).stream().map(compiler::compile).toList();
  }

  private static String variable(Expression first, String usage) {
    if (!(first instanceof Name name)) {
      throw ExpressionFault.at(first.offset(), "name the variable first, as in " + usage);
    }
    return name.name();
  }

  private static Body overDummy(FormulaCompiler compiler, String dummy, Expression expression) {
    int before = compiler.size();
    Term term = compiler.compileWith(dummy, expression);
    int steps = compiler.size() - before + 3;
    return (point, locals) ->
        value -> {
          point.evaluation.spend(steps);
          return term.at(point, new Locals(value, locals));
        };
  }

  private static Body overSymbol(FormulaCompiler compiler, Symbol symbol, Expression expression) {
    int before = compiler.size();
    Term term = compiler.compile(expression);
    int steps = compiler.size() - before + 3;
    return (point, locals) ->
        value -> {
          point.evaluation.spend(steps);
          return term.at(point.with(symbol, value), locals);
        };
  }

  private static Term overRange(FormulaCompiler compiler, Call call) {
    String name = call.name();
    String usage = name + (name.equals("integral") ? "(t" : "(k") + ", from, to, expression)";
    List<Expression> operands = FormulaCompiler.operands(call, 4, usage);
    String dummy = variable(operands.get(0), usage);
    Term lower = compiler.compile(operands.get(1));
    Term upper = compiler.compile(operands.get(2));
    Body body = overDummy(compiler, dummy, operands.get(3));
    Supplier<String> place = compiler.place(call);
    return (point, locals) -> {
      Ball from = lower.at(point, locals);
      Ball to = upper.at(point, locals);
      if (from.isUndefined() || to.isUndefined()) {
        return Ball.UNDEFINED;
      }
      Function<Ball, Ball> function = body.at(point, locals);
      return point.evaluation.overRange(
          () ->
              (name.equals("integral")
                      ? integral(function, from, to, point)
                      : fold(name.equals("sum"), function, from, to, place))
                  .orElseThrow(
                      () ->
                          new Evaluation.Abandoned(
                              place.get()
                                  + ": this "
                                  + name
                                  + " diverges, or converges too slowly to evaluate")));
    };
  }

  private static Optional<Ball> integral(
      Function<Ball, Ball> function, Ball from, Ball to, ParameterPoint point) {
    DoubleFunction<Ball> integrand =
        t -> function.apply(Ball.of(t, Approximation.EPSILON * Math.abs(t)));
    // This samples the integrand, and so builds the model if the integrand needs it.
    Ball firstStrip = strip(function, from);
    return Integral.of(integrand, from.value(), to.value(), point.landmarks())
        .map(area -> area.widened(firstStrip).widened(strip(function, to)));
  }

  /** Returns the area by which the error of a limit can change an integral. */
  private static Ball strip(Function<Ball, Ball> function, Ball end) {
    Ball height = end.isFinite() ? function.apply(end) : Ball.ZERO;
    return height.isFinite()
        ? height.absoluteCentre().plus(height.width()).times(end.width())
        : Ball.ZERO;
  }

  private static Optional<Ball> fold(
      boolean adds, Function<Ball, Ball> term, Ball from, Ball to, Supplier<String> place) {
    double first = from.isWhole() ? Math.rint(from.value()) : Math.ceil(from.value());
    double last = to.isWhole() ? Math.rint(to.value()) : Math.floor(to.value());
    if (first <= last && Double.isInfinite(last - first)) {
      return adds
          ? series(term, first, last)
          : series(k -> BallFunctions.log(term.apply(k)), first, last).map(BallFunctions::exp);
    }
    if (last - first > MAX_FINITE_TERMS) {
      throw new Evaluation.Abandoned(
          place.get() + ": this has over ten million terms; lower the limit, or write inf");
    }
    Ball total = adds ? Ball.ZERO : Ball.ONE;
    for (int k = 0; k <= last - first; k++) {
      Ball next = term.apply(Ball.of(first + k));
      total = adds ? total.plus(next) : total.times(next);
    }
    return Optional.of(total);
  }

  private static Optional<Ball> series(Function<Ball, Ball> term, double first, double last) {
    if (Double.isFinite(first)) {
      return InfiniteSum.sum(k -> term.apply(Ball.of(first + (double) k)));
    }
    if (Double.isFinite(last)) {
      return InfiniteSum.sum(k -> term.apply(Ball.of(last - (double) k)));
    }
    return series(term, first, 0).flatMap(left -> series(term, 1, last).map(left::plus));
  }

  /** These move a parameter itself, so that definitions and the model move with it. */
  private static Term nearValue(FormulaCompiler compiler, Call call) {
    String name = call.name();
    String usage = name + "(x, value, expression)";
    List<Expression> operands = FormulaCompiler.operands(call, 3, usage);
    String variable = variable(operands.get(0), usage);
    Term location = compiler.compile(operands.get(1));
    Body body =
        compiler
            .symbol(variable)
            .map(symbol -> overSymbol(compiler, symbol, operands.get(2)))
            .orElseGet(() -> overDummy(compiler, variable, operands.get(2)));
    Supplier<String> place = compiler.place(call);
    return (point, locals) -> {
      Ball at = location.at(point, locals);
      if (at.isUndefined()) {
        return at;
      }
      Function<Ball, Ball> function = body.at(point, locals);
      if (name.equals("at")) {
        return function.apply(at);
      }
      DoubleFunction<Ball> moved = x -> function.apply(Ball.of(x, at.error()));
      Ball value =
          point.evaluation.overcoming(
              () ->
                  name.equals("limit")
                      ? Limits.limit(moved, at.value())
                      : Limits.derivative(moved, at.value()));
      return value.isUndefined()
          ? point.evaluation.blocked(Status.NOISY, () -> place.get() + ": no " + name + " is found")
          : value;
    };
  }

  private static Term polylogarithm(List<Term> operands) {
    return (point, locals) -> {
      Ball order = operands.get(0).at(point, locals);
      Ball x = operands.get(1).at(point, locals);
      point.evaluation.spend(300);
      return SpecialFunctions.polylogarithm(order, x);
    };
  }

  private static Term incompleteBeta(List<Term> operands) {
    return (point, locals) -> {
      Ball x = operands.get(0).at(point, locals);
      Ball a = operands.get(1).at(point, locals);
      Ball b = operands.get(2).at(point, locals);
      point.evaluation.spend(100);
      return SpecialFunctions.incompleteBeta(x, a, b);
    };
  }
}
