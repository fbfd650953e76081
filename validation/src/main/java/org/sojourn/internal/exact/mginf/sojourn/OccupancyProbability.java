package org.sojourn.internal.exact.mginf.sojourn;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.internal.exact.mginf.holding.AtomTable;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The chance that a customer is at one of some chosen nodes a time t after it entered the network.
 * With all nodes chosen that is the survival function of its sojourn. Its transform is inverted one
 * octave of time at a time, with as many terms as each needs and can afford.
 */
public final class OccupancyProbability {
  /** The work allowed for a window, in complex products: for integrating, and for one value. */
  private static final double WORK_FOR_INTEGRALS = 5e7;

  private static final double WORK_FOR_VALUES = 2.5e8;

  private static final int ALWAYS_AFFORDABLE = 512;
  private static final int MAX_TERMS = 262_144;

  /** The errors sought in λ times the time present, where the system may still be empty. */
  private static final double SMOOTH_ERROR = 1e-10;

  private static final double WORST_ERROR = 3e-9;

  private final CustomerRoutes routes;
  private final double[] chosen;
  private final OccupancyTransform transform;
  private final SingularPaths paths;
  private final AtomTable integrableAtoms;
  private final TruncationErrorBound truncation;
  private final double meanSojourn;
  private final Map<LaplaceWindow, OccupancyWindow> windows = new HashMap<>();

  public OccupancyProbability(CustomerRoutes routes, double[] chosen) {
    this.routes = routes;
    this.chosen = chosen.clone();
    boolean isEverywhere = IntStream.range(0, chosen.length).allMatch(i -> chosen[i] == 1);
    double[] endings =
        IntStream.range(0, chosen.length)
            .mapToDouble(i -> isEverywhere ? routes.exit(i) : chosen[i] - routes.atNext(i, chosen))
            .toArray();
    transform = new OccupancyTransform(routes, chosen);
    paths = new SingularPaths(routes, endings);
    integrableAtoms = isEverywhere ? paths.integrableAtoms() : paths.atoms();
    truncation = new TruncationErrorBound(routes, isEverywhere ? paths.atomicMass() : 0);
    meanSojourn = routes.meanTotal(service -> service.law().mean());
  }

  public CustomerRoutes routes() {
    return routes;
  }

  SingularPaths paths() {
    return paths;
  }

  AtomTable integrableAtoms() {
    return integrableAtoms;
  }

  TruncationErrorBound truncation() {
    return truncation;
  }

  /** Returns the chief times at which the chance is not smooth, in order. */
  public double[] breakpoints() {
    return Arrays.stream(paths.breakpoints(paths.atoms(), 4 * OccupancyWindow.MAX_SHIFTED))
        .distinct()
        .toArray();
  }

  /** Returns the mean of all the time spent at the chosen nodes. */
  public Approximation totalTime() {
    return ofEntrant(routes.accumulate(byNode(i -> chosen[i] * routes.service(i).law().mean())));
  }

  /** Returns the chance of being at a chosen node on entering, after any services of no length. */
  public Approximation chanceOnEntry() {
    double[] passing = byNode(i -> routes.service(i).law().cumulativeProbability(0));
    double[] staying = byNode(i -> routes.service(i).law().survivalProbability(0));
    return ofEntrant(
        routes.equations().solve(passing, staying, byNode(i -> chosen[i] * staying[i])));
  }

  private double[] byNode(IntToDoubleFunction value) {
    return IntStream.range(0, chosen.length).mapToDouble(value).toArray();
  }

  private Approximation ofEntrant(double[] values) {
    return Approximation.relative(
        routes.atStart(values),
        CustomerRoutes.roundingError(routes.size()) + LawStatistics.FUNCTION_ERROR);
  }

  /** Returns the chance of being at a chosen node at a positive time. */
  public Approximation chance(double t) {
    return value(t, window -> window.chance(t), 1e-9, 7e-8);
  }

  /** Returns the mean time spent at the chosen nodes up to t. */
  public Approximation timeUpTo(double t) {
    if (t < 1e-290) {
      return new Approximation(0, t);
    }
    double unit = Math.min(t, 1 / routes.rate());
    return value(t, window -> window.timeUpTo(t), 1e-10 * unit, 3e-8 * unit);
  }

  /** Seeks one error while windows are cheap, and settles for another once they are dear. */
  private Approximation value(
      double t, Function<OccupancyWindow, Approximation> read, double cheap, double dear) {
    if (t < 1e-290 || t > 1e306) {
      return new Approximation(Double.NaN, Double.NaN);
    }
    Predicate<OccupancyWindow> isEnough =
        window -> {
          Approximation value = read.apply(window);
          boolean isCheap = window.terms() * transform.costPerTerm() < WORK_FOR_INTEGRALS / 8;
          return value.error() <= (isCheap ? cheap : dear) + 1e-11 * Math.abs(value.value());
        };
    return read.apply(refine(LaplaceWindow.octaveOf(t), WORK_FOR_VALUES, isEnough));
  }

  /** Returns a window for integrating over: the coarsest that passes, or the finest affordable. */
  OccupancyWindow forIntegrals(int octave) {
    return refine(
        octave,
        WORK_FOR_INTEGRALS,
        window -> {
          double rate = routes.rate();
          double empty = Math.exp(-rate * window.integrableTime(Math.scalb(1.0 / 3, octave)));
          double unit = meanSojourn / Math.max(1, rate * meanSojourn * empty);
          return window.isWithin(SMOOTH_ERROR * unit, WORST_ERROR * unit);
        });
  }

  private OccupancyWindow refine(int octave, double work, Predicate<OccupancyWindow> isEnough) {
    int most = affordable(work);

    int terms = LaplaceWindow.MIN_TERMS;
    while (true) {
      LaplaceWindow window = new LaplaceWindow(octave, terms);
      OccupancyWindow solved = windows.get(window);
      if (solved == null) {
        // Not computeIfAbsent: a window may ask for the one before it.
        List<Spectrum> laws = transform.laws(window);
        solved = new OccupancyWindow(this, window, transform.total(window, laws), laws);
        windows.put(window, solved);
      }
      if (terms >= most || isEnough.test(solved)) {
        return solved;
      }
      // Every caller climbs the same steps, and so shares the windows.
      int limit = terms < affordable(WORK_FOR_INTEGRALS) ? affordable(WORK_FOR_INTEGRALS) : most;
      terms = 8 * terms >= limit ? limit : 4 * terms;
    }
  }

  private int affordable(double work) {
    int terms = Integer.highestOneBit((int) Math.min(MAX_TERMS, work / transform.costPerTerm()));
    return Math.max(terms, ALWAYS_AFFORDABLE);
  }
}
