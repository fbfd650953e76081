package org.sojourn.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Call;

/** The functions that every expression may call. Results are the same on every machine. */
public enum Elementary {
  EXP(1),
  EXPM1(1),
  LN(1),
  LOG(1),
  LOG1P(1),
  LOG2(1),
  LOG10(1),
  SQRT(1),
  ABS(1),
  SIGN(1),
  FLOOR(1),
  CEIL(1),
  ROUND(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  SINH(1),
  COSH(1),
  TANH(1),
  ERF(1),
  ERFC(1),
  GAMMA(1),
  LGAMMA(1),
  FACTORIAL(1),
  BINOMIAL(2),
  POW(2),
  MIN(2),
  MAX(2);

  private static final int MAX_FACTORS = 1100;

  private final int arity;

  Elementary(int arity) {
    this.arity = arity;
  }

  /** Returns the function with this name, if there is one. */
  public static Optional<Elementary> named(String name) {
    return Arrays.stream(values()).filter(function -> function.toString().equals(name)).findAny();
  }

  /** Returns every function's name. */
  public static List<String> names() {
    return Arrays.stream(values()).map(Elementary::toString).toList();
  }

  /** Returns the arguments that {@link #apply} uses: 1 or 2. A call of min or max may have more. */
  public int arity() {
    return arity;
  }

  /** Returns a call's arguments, and refuses named ones or a wrong number of them. */
  public List<Expression> operands(Call call) {
    int given = call.arguments().size();
    if (given != arity && !(given > arity && (this == MIN || this == MAX))) {
      throw ExpressionFault.at(
          call.offset(),
          this + " takes " + (arity == 1 ? "1 argument" : "2 arguments") + ", not " + given);
    }
    for (Argument argument : call.arguments()) {
      if (argument.name() != null) {
        throw ExpressionFault.at(
            argument.offset(),
            "the function " + this + " takes plain numbers; remove '" + argument.name() + "='");
      }
    }
    return call.arguments().stream().map(Argument::value).toList();
  }

  /** Returns the value, or NaN outside the domain. A function of one argument ignores y. */
  public double apply(double x, double y) {
    return switch (this) {
      case EXP -> StrictMath.exp(x);
      case EXPM1 -> StrictMath.expm1(x);
      case LN, LOG -> StrictMath.log(x);
      case LOG1P -> StrictMath.log1p(x);
      case LOG2 ->
          x == Math.scalb(1.0, Math.getExponent(x)) && Double.isFinite(x)
              ? Math.getExponent(x)
              : StrictMath.log(x) / StrictMath.log(2);
      case LOG10 -> StrictMath.log10(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case ERF -> Double.isNaN(x) ? x : Erf.erf(x);
      case ERFC -> Double.isNaN(x) ? x : Erf.erfc(x);
      case GAMMA -> gamma(x);
      case LGAMMA -> Gamma.logGamma(x);
      case FACTORIAL -> gamma(x + 1);
      case BINOMIAL -> binomial(x, y);
      case POW -> StrictMath.pow(x, y);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
    };
  }

  private static double gamma(double x) {
    if (x > 172) {
      return Double.POSITIVE_INFINITY;
    }
    if (x >= 1 && x == Math.rint(x)) {
      double product = 1;
      for (int k = 2; k < x; k++) {
        product *= k;
      }
      return product;
    }
    // Hipparchus overflows in an intermediate power well before the result does.
    return x > 100 ? (x - 1) * gamma(x - 1) : Gamma.gamma(x);
  }

  private static double binomial(double n, double k) {
    boolean whole = n >= 0 && n == Math.rint(n) && k == Math.rint(k);
    double factors = whole ? Math.min(k, n - k) : k;
    if (factors != Math.rint(factors) || factors > MAX_FACTORS) {
      return StrictMath.exp(
          Gamma.logGamma(n + 1) - Gamma.logGamma(k + 1) - Gamma.logGamma(n - k + 1));
    }
    double product = factors < 0 ? 0 : 1;
    for (int j = 1; j <= factors; j++) {
      product = product * (n - factors + j) / j;
    }
    return product;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
