package org.sojourn.internal.claim.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Comparison;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Labelled;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Negation;
import org.sojourn.core.internal.expression.Expression.Relation;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Timed;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.claim.calculus.BallFunctions;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.internal.claim.evaluation.TailComplements;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.internal.claim.evaluation.Term.Locals;

/** Turns one formula into a {@link Term}, so that every name is checked before any is evaluated. */
final class FormulaCompiler {
  /** Two sides of a condition that agree to this share are equal. */
  private static final double TIE = 1e-7;

  private final SymbolTable symbols;
  private final Formula formula;
  private final List<String> localNames;
  private int size;

  FormulaCompiler(SymbolTable symbols, Formula formula, List<String> arguments) {
    this.symbols = symbols;
    this.formula = formula;
    localNames = new ArrayList<>(arguments);
  }

  Term run(Expression part) {
    return formula.placing(() -> compile(part));
  }

  /** Returns the number of parts compiled so far, which measures the work of evaluating them. */
  int size() {
    return size;
  }

  Supplier<String> place(Expression part) {
    return () -> formula.place(part);
  }

  boolean hasModel() {
    return symbols.hasModel();
  }

  /** Returns the parameter or definition that a name stands for here, unless a dummy hides it. */
  Optional<Symbol> symbol(String name) {
    return symbols
        .find(name)
        .filter(symbol -> symbol.arguments.isEmpty() && !localNames.contains(name));
  }

  /** Compiles an expression in which one more dummy variable is defined. */
  Term compileWith(String dummy, Expression body) {
    localNames.add(dummy);
    Term term = compile(body);
    localNames.remove(localNames.size() - 1);
    return term;
  }

  Term compile(Expression part) {
    size++;
    if (part instanceof Literal literal) {
      return constant(literal.value());
    }
    if (part instanceof Name name) {
      return name(name);
    }
    if (part instanceof Negation negation) {
      Term operand = compile(negation.operand());
      return (point, locals) -> operand.at(point, locals).negate();
    }
    if (part instanceof Binary binary) {
      return binary(binary);
    }
    if (part instanceof Comparison comparison) {
      return comparison(comparison);
    }
    if (part instanceof Call call) {
      return call(call);
    }
    if (part instanceof Dotted || part instanceof Labelled || part instanceof Timed) {
      return MetricCompiler.compile(this, part);
    }
    throw ExpressionFault.at(
        part.offset(),
        part instanceof Sequence
            ? "expected a number, but found a list; group with ( and )"
            : "expected a number, but found quoted text; remove the inner quotes");
  }

  private static Term constant(double value) {
    Ball ball = Ball.decimal(value);
    return (point, locals) -> ball;
  }

  private Term name(Name name) {
    String text = name.name();
    if (localNames.contains(text)) {
      int depth = localNames.size() - 1 - localNames.lastIndexOf(text);
      return (point, locals) -> Locals.get(locals, depth);
    }
    if (symbols.find(text).isPresent()) {
      Symbol symbol = symbols.use(symbols.find(text).get());
      if (!symbol.arguments.isEmpty()) {
        throw ExpressionFault.at(name.offset(), "write " + usage(symbol));
      }
      return (point, locals) -> point.value(symbol);
    }
    Double constant = Arithmetic.CONSTANTS.get(text);
    if (constant != null) {
      return constant(constant);
    }
    if (MetricCompiler.isMetricWord(text)) {
      return MetricCompiler.compile(this, name);
    }
    List<String> known = Stream.concat(localNames.stream(), symbols.names().stream()).toList();
    String advice = known.isEmpty() ? "define it under 'for' or 'let'" : Names.advice(text, known);
    throw ExpressionFault.at(name.offset(), "unknown name " + Names.quoted(text) + "; " + advice);
  }

  private Term binary(Binary binary) {
    Term left = compile(binary.left());
    Term right = compile(binary.right());
    return switch (binary.operator()) {
      case ADD -> (point, locals) -> left.at(point, locals).plus(right.at(point, locals));
      case SUBTRACT ->
          (point, locals) ->
              point.evaluation.tails().difference(left.at(point, locals), right.at(point, locals));
      case MULTIPLY -> (point, locals) -> left.at(point, locals).times(right.at(point, locals));
      case DIVIDE -> quotient(left, right, place(binary.right()));
      case POWER -> elementary(Elementary.POW, left, right, place(binary));
      case AND -> CalculusCompiler.choice(left, right, constant(0));
      case OR -> CalculusCompiler.choice(left, constant(1), right);
    };
  }

  private static Term quotient(Term dividend, Term divisor, Supplier<String> place) {
    return (point, locals) -> {
      Ball above = dividend.at(point, locals);
      Ball below = divisor.at(point, locals);
      if (!below.containsZero()) {
        return above.over(below).orUndefined();
      }
      return below.isZero()
          ? point.evaluation.blocked(Status.UNDEFINED, () -> place.get() + ": this divisor is 0")
          : point.evaluation.blocked(
              Status.NOISY, () -> place.get() + ": this divisor cannot be told from 0");
    };
  }

  private Term elementary(Elementary function, Term first, Term second, Supplier<String> place) {
    size += 3;
    return (point, locals) -> {
      Ball x = first.at(point, locals);
      Ball y = second.at(point, locals);
      Ball value = BallFunctions.apply(function, x, y);
      if (!value.isUndefined() || x.isUndefined() || y.isUndefined()) {
        return value;
      }
      return point.evaluation.blocked(
          x.containsZero() && !x.isZero() ? Status.NOISY : Status.UNDEFINED,
          () -> place.get() + ": " + function + " has no value here, or overflows");
    };
  }

  private Term comparison(Comparison comparison) {
    List<Term> sides = comparison.operands().stream().map(this::compile).toList();
    Supplier<String> place = place(comparison);
    return (point, locals) -> {
      Ball left = sides.get(0).at(point, locals);
      for (int i = 1; i < sides.size(); i++) {
        Ball right = sides.get(i).at(point, locals);
        Ball truth =
            truth(left, comparison.relations().get(i - 1), right, point.evaluation.tails());
        if (truth.isUndefined()) {
          return point.evaluation.blocked(
              Status.NOISY, () -> place.get() + ": this condition is too close to call");
        }
        if (truth.isZero()) {
          return truth;
        }
        left = right;
      }
      return Ball.ONE;
    };
  }

  /** Sides that differ only by rounding are equal, so 0.1 + 0.2 &lt;= 0.3 is true. */
  private static Ball truth(Ball left, Relation relation, Ball right, TailComplements tails) {
    if (left.isUndefined() || right.isUndefined()) {
      return Ball.UNDEFINED;
    }
    Ball difference =
        left.equals(right) && !left.isFinite() ? Ball.ZERO : tails.difference(left, right);
    boolean isCoarse = difference.error() > TIE * (1 + Math.abs(left.value()));
    if (difference.containsZero()
        && (isCoarse || (left.containsZero() && difference.isOnlyBounded()))) {
      return Ball.UNDEFINED;
    }
    double sign = difference.containsZero() ? 0 : difference.x();
    return relation.test(sign, 0) ? Ball.ONE : Ball.ZERO;
  }

  private Term call(Call call) {
    String name = call.name();
    Optional<Symbol> own = symbols.find(name).filter(symbol -> !symbol.arguments.isEmpty());
    if (own.isPresent()) {
      Symbol function = symbols.use(own.get());
      List<Term> terms =
          operands(call, function.arguments.size(), usage(function)).stream()
              .map(this::compile)
              .toList();
      return (point, locals) -> {
        List<Ball> arguments = new ArrayList<>(terms.size());
        terms.forEach(term -> arguments.add(term.at(point, locals)));
        return point.apply(function, arguments);
      };
    }
    Optional<Elementary> elementary = Elementary.named(name);
    if (elementary.isPresent()) {
      return fold(elementary.get(), call);
    }
    if (CalculusCompiler.NAMES.contains(name)) {
      return CalculusCompiler.compile(this, call);
    }
    if (MetricCompiler.names().contains(name)) {
      return MetricCompiler.compile(this, call);
    }
    List<String> functions =
        Stream.of(
                Elementary.names(), CalculusCompiler.NAMES, MetricCompiler.names(), symbols.names())
            .flatMap(List::stream)
            .toList();
    String advice =
        localNames.contains(name) || symbol(name).isPresent()
            ? "write a product with *"
            : Names.advice(name, functions);
    throw ExpressionFault.at(
        call.offset(), "unknown function " + Names.quoted(name) + "; " + advice);
  }

  private Term fold(Elementary function, Call call) {
    List<Expression> operands = function.operands(call);
    if (operands.size() > 100) {
      throw ExpressionFault.at(call.offset(), function + " takes at most 100 arguments here");
    }
    Term result = compile(operands.get(0));
    if (function.arity() == 1) {
      return elementary(function, result, constant(0), place(call));
    }
    for (Expression operand : operands.subList(1, operands.size())) {
      result = elementary(function, result, compile(operand), place(call));
    }
    return result;
  }

  /** Returns a call's arguments, and refuses named ones or a wrong number of them. */
  static List<Expression> operands(Call call, int count, String usage) {
    if (call.arguments().size() != count) {
      throw ExpressionFault.at(call.offset(), "write " + usage);
    }
    for (Argument argument : call.arguments()) {
      if (argument.name() != null) {
        throw ExpressionFault.at(
            argument.offset(), "write " + usage + " without names, and == in a condition");
      }
    }
    return call.arguments().stream().map(Argument::value).toList();
  }

  private static String usage(Symbol function) {
    return function.name + "(" + String.join(", ", function.arguments) + ")";
  }
}
