package org.sojourn.internal.exact.solver;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/** The statistics of a catalogued law, each with its error. */
public record LawStatistics(Law law) {
  /** A time this close below an atom, relatively, differs from it only by rounding. */
  public static final double TIE = 1e-12;

  /** The relative accuracy to which the catalogue keeps its functions. */
  public static final double FUNCTION_ERROR = 2e-13;

  private static final double MEAN_ERROR = 1e-14;

  /** Whether a law is made of atoms alone. */
  public static boolean isAtomic(Law law) {
    return law.isAtomic();
  }

  /** Returns them all, under the name of a method. */
  public Marginal marginal(String method) {
    return new Marginal(method)
        .moments(this::moment)
        .variance(this::variance)
        .withServiceTail(law.tailIndex())
        .timeInDoubles(this::cdf, this::survival, this::quantile)
        .by(isAtomic(law) ? method : method + ", by quadrature")
        .transformInDoubles(this::transform);
  }

  /** Returns E[Xⁿ], for n from 1 to below the tail index. */
  public Ball moment(int n) {
    if (law.isConstant()) {
      return Ball.of(law.mean()).pow(n);
    }
    double moment = law.moment(n);
    if (moment > 1e-290 && Double.isFinite(moment)) {
      return Ball.of(moment).blurred(n == 1 ? MEAN_ERROR : n * FUNCTION_ERROR);
    }
    return momentBeyondDouble(n);
  }

  /** Takes the moment in the unit of time at which tⁿP(X &gt; t) is greatest. */
  private Ball momentBeyondDouble(int n) {
    if (isAtomic(law)) {
      double greatest = law.quantile(1);
      Approximation scaled = overAtoms(x -> Math.pow(x / greatest, n));
      return Ball.of(scaled).times(Ball.of(greatest).pow(n)).blurred(n * EPSILON);
    }
    double unit = law.mean();
    double top = Double.NEGATIVE_INFINITY;
    double end = unit / 1024;
    for (; law.survivalProbability(end) > 1e-300 && end < 1e307; end *= 1.25) {
      double logarithm = n * Math.log(end) + Math.log(law.survivalProbability(end));
      if (logarithm > top) {
        top = logarithm;
        unit = end;
      }
    }
    double scale = unit;
    double logAtUnit = Math.log(law.survivalProbability(unit));
    DoubleUnaryOperator integrand =
        t ->
            Math.exp(
                (n - 1) * Math.log(t / scale) + Math.log(law.survivalProbability(t)) - logAtUnit);
    Approximation integral = Quadrature.FINE.integrateBounded(integrand, points(law.mean(), end));
    // Past the end the survival function underflows, and a tail that still counts there is unknown.
    double last = end / 1.25;
    boolean isWhole =
        law.quantile(1) <= end || integrand.applyAsDouble(last) * last < 1e-16 * integral.value();
    return Ball.of(integral.times(n))
        .times(law.survivalProbability(unit))
        .times(Ball.of(unit).pow(n - 1))
        .blurred(isWhole ? n * FUNCTION_ERROR : Double.POSITIVE_INFINITY);
  }

  public Ball variance() {
    double variance = law.variance();
    if (law.isConstant() || (variance > 1e-290 && Double.isFinite(variance))) {
      return Ball.of(variance).blurred(FUNCTION_ERROR);
    }
    return moment(2).minus(moment(1).pow(2));
  }

  /** Returns the atom that a time differs from only by rounding, or else the time. */
  public double atomNear(double t) {
    List<Atom> atoms = law.atoms();
    Atom bound = new Atom(t * (1 + TIE), 0);
    int found = Collections.binarySearch(atoms, bound, Comparator.comparingDouble(Atom::at));
    int last = found >= 0 ? found : -found - 2;
    return last >= 0 && atoms.get(last).at() >= t * (1 - TIE) ? atoms.get(last).at() : t;
  }

  public Approximation cdf(double t) {
    return probability(law.cumulativeProbability(atomNear(t)), t, t > law.quantile(0));
  }

  public Approximation survival(double t) {
    double at = atomNear(t);
    return probability(law.survivalProbability(at), t, at < law.quantile(1));
  }

  private Approximation probability(double value, double t, boolean isPositive) {
    if (law.isConstant()) {
      return Approximation.exact(value);
    }
    // Where the law is steep, the rounding of its own argument matters too.
    double steepness = t == 0 ? 0 : t * law.density(t);
    double underflow = isPositive && value < Double.MIN_NORMAL ? Double.MIN_VALUE : 0;
    return Approximation.relative(value, FUNCTION_ERROR)
        .widened(8 * EPSILON * steepness + underflow);
  }

  private Approximation quantile(double p) {
    double x = law.quantile(p);
    if (x == 0) {
      return Approximation.exact(law.cumulativeProbability(0) >= p ? 0 : Double.MIN_VALUE);
    }
    if (isAtomic(law)) {
      return Approximation.exact(x);
    }
    double doubt = FUNCTION_ERROR * Math.min(p, 1 - p);
    double jump = law.cumulativeProbability(x) - law.cumulativeProbability(Math.nextDown(x));
    boolean isAtAtom = jump > doubt && law.atoms().stream().anyMatch(atom -> atom.at() == x);
    double shift = isAtAtom ? 0 : doubt / law.density(x);
    return new Approximation(x, FUNCTION_ERROR * x + shift);
  }

  /** ∫ s·e^(−st)·P(X ≤ t) dt, which keeps its relative accuracy however small it is. */
  public Approximation transform(double s) {
    if (isAtomic(law)) {
      return overAtoms(x -> Math.exp(-s * x));
    }
    return damped(law::cumulativeProbability, s);
  }

  /** Returns 1 − E[exp(−sX)], with its relative accuracy. */
  public Approximation transformComplement(double s) {
    if (isAtomic(law)) {
      return overAtoms(x -> -Math.expm1(-s * x));
    }
    return damped(law::survivalProbability, s);
  }

  private Approximation damped(DoubleUnaryOperator function, double s) {
    double end = Math.min(750 / s, Double.MAX_VALUE);
    Approximation integral =
        Quadrature.FINE.integrateBounded(
            t -> {
              double weight = s * Math.exp(-s * t);
              return weight == 0 ? 0 : weight * function.applyAsDouble(t);
            },
            points(Math.min(law.mean(), 1 / s), end));
    double beyond = Math.exp(-s * end) * function.applyAsDouble(end);
    return integral.plus(beyond).widened(FUNCTION_ERROR * integral.value());
  }

  private Approximation overAtoms(DoubleUnaryOperator function) {
    CompensatedSum sum = new CompensatedSum();
    for (Atom atom : law.atoms()) {
      sum.add(atom.probability() * function.applyAsDouble(atom.at()));
    }
    double value = sum.value();
    return Approximation.relative(value, value > 0 ? EPSILON * (4 - Math.log(value)) : 0);
  }

  private double[] points(double scale, double end) {
    return points(scale, end, law.breakpoints().stream().mapToDouble(Double::doubleValue));
  }

  /** Returns points for integrating from 0 to an end: a geometric ladder, and the breakpoints. */
  public static double[] points(double scale, double end, DoubleStream breakpoints) {
    DoubleStream ladder =
        DoubleStream.iterate(Math.max(scale / 4, Double.MIN_NORMAL), t -> t < end, t -> 4 * t);
    DoubleStream inner = DoubleStream.concat(ladder, breakpoints.filter(t -> t > 0 && t < end));
    return DoubleStream.concat(DoubleStream.of(0, end), inner).sorted().toArray();
  }
}
