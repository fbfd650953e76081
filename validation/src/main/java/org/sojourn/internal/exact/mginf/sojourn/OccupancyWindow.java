package org.sojourn.internal.exact.mginf.sojourn;

import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.InverseTransform;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.internal.exact.mginf.holding.AtomTable;
import org.sojourn.internal.exact.mginf.holding.LawFunctions;
import org.sojourn.internal.exact.mginf.sojourn.SingularPaths.Shifted;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * An {@link OccupancyProbability} over one octave of time: the singular paths that break near it,
 * taken exactly, plus the inverse transform of all the rest.
 */
final class OccupancyWindow {
  /** Each shifted service that is taken out costs one more evaluation of a law at every point. */
  static final int MAX_SHIFTED = 24;

  private static final double ROUNDING = 1e-13;

  /**
   * Turns the error δ that merged atoms leave in the time present into one of its derivative, the
   * chance: this times δ/cutoff. By Bernstein's inequality that bounds the part of the error whose
   * frequencies are below 30/cutoff, which is waves longer than a fifth of the cutoff.
   *
   * <p>Leaving out the faster part is empirical: a strict bound would take the window's highest
   * frequency, about 2·terms/cutoff. But the likeliest paths with one such service are taken
   * exactly, a further service smooths the error of the others, and whatever reaches the upper half
   * of the terms is in the inverse transform's own error.
   */
  private static final double MERGING_FREQUENCY = 30;

  private final LaplaceWindow window;
  private final AtomTable atoms;
  private final AtomTable integrableAtoms;
  private final List<Shifted> shifted;
  private final double[] shiftedMasses;

  /** Σ mass·time of the atoms too early to disturb this window, which stay in the transform. */
  private final double earlyMoment;

  private final InverseTransform chance;
  private final InverseTransform time;

  /** The errors that the inverse transforms cannot see. */
  private final double chanceError;

  private final double timeError;
  private final double rippleArea;
  private final double merging;
  private final TruncationErrorBound.Bound ripple;
  private final double fall;
  private final double rate;

  /** Takes the transform of the occupancy probability, and that of each law's survival function. */
  OccupancyWindow(
      OccupancyProbability occupancy, LaplaceWindow window, Spectrum total, List<Spectrum> laws) {
    this.window = window;
    double cutoff = window.cutoff();
    double early = cutoff / 8;
    atoms = occupancy.paths().atoms();
    integrableAtoms = occupancy.integrableAtoms();
    earlyMoment = atoms.momentUpTo(early);
    shifted =
        occupancy.paths().shifted().stream()
            .filter(path -> breaksBetween(path, early, cutoff))
            .limit(MAX_SHIFTED)
            .toList();
    shiftedMasses =
        shifted.stream().mapToDouble(p -> p.service().functions().survival(0)).toArray();
    Spectrum arguments = window.arguments();
    Spectrum delayed = new Spectrum(window.terms());
    if (atoms.lastUpTo(Double.MAX_VALUE) > early) {
      delayed =
          window
              .transform(masses -> atoms.between(early, cutoff, masses))
              .affine(atoms.survival(early), -1);
    }
    Spectrum rest = total;
    for (int n = 0; n < shifted.size(); n++) {
      Shifted path = shifted.get(n);
      Spectrum delay = window.delay(path.delay());
      delayed = delayed.plus(path.weight() * shiftedMasses[n], delay.affine(1, -1));
      rest = rest.plus(-path.weight(), delay.times(laws.get(path.kind())));
    }
    rest = rest.plus(-1, delayed.over(arguments));
    chance = window.invert(rest);
    time = window.invertContinuous(rest.over(arguments));
    fall = variation();
    ripple = ripple(occupancy);
    rate = occupancy.routes().rate();
    merging = mergingError(occupancy.routes(), cutoff);
    // The singular paths were subtracted, so rounding goes with the size of the whole.
    double size = Math.abs(total.real(0)) + Math.abs(delayed.real(0)) / arguments.real(0);
    TruncationErrorBound.Bound lattice = occupancy.truncation().fromLattice(window, fall);
    chanceError =
        ripple.height()
            + lattice.height()
            + 10 * ROUNDING * size
            + MERGING_FREQUENCY * merging / cutoff;
    rippleArea = ripple.area() + lattice.area();
    timeError = rippleArea + 4 * ROUNDING * size * cutoff + merging;
  }

  private static boolean breaksBetween(Shifted path, double from, double to) {
    double[] own = path.service().functions().breakpoints();
    int found = Arrays.binarySearch(own, from - path.delay());
    int next = found >= 0 ? found : -found - 1;
    return path.delay() < to
        && (path.delay() > from || (next < own.length && path.delay() + own[next] < to));
  }

  /** Returns the error of the stop-loss function from merging the atoms of the laws. */
  private static double mergingError(CustomerRoutes routes, double t) {
    if (routes.services().stream().allMatch(service -> service.functions().isExact())) {
      return 0;
    }
    return routes.meanTotal(service -> service.functions().worstError(t));
  }

  /** Returns how far the inverted part of the chance moves across the window. */
  private double variation() {
    double sum = 0;
    double step = window.cutoff() / 24;
    for (int i = 8; i < 16; i++) {
      sum += Math.abs(chance.value(i * step) - chance.value((i + 1) * step));
    }
    return sum;
  }

  /**
   * Ripples only fade. So any that this window cannot see were at least as large at the end of the
   * window before, which is asked unless the routing alone rules them out.
   */
  private TruncationErrorBound.Bound ripple(OccupancyProbability occupancy) {
    TruncationErrorBound.Bound bound = occupancy.truncation().fromLoops(window, fall);
    if (bound.height() > 1e-11) {
      OccupancyWindow before = occupancy.forIntegrals(window.octave() - 1);
      double fading = before.fall > fall ? fall / before.fall : 1;
      double height = before.chance.lateDetail(terms() / 2) + fading * before.ripple.height();
      double area =
          before.time.lateDetail(terms() / 2) * before.window.cutoff()
              + fading * before.ripple.area();
      bound =
          new TruncationErrorBound.Bound(
              Math.min(bound.height(), height), Math.min(bound.area(), area));
    }
    return bound;
  }

  int terms() {
    return window.terms();
  }

  /** Returns the chance of being present, counting a time within rounding of a jump as at it. */
  Approximation chance(double t) {
    double late = t * (1 + LawStatistics.TIE);
    Approximation sum = chance.at(t).plus(atoms.survival(late)).widened(chanceError);
    for (int n = 0; n < shifted.size(); n++) {
      Shifted path = shifted.get(n);
      double since = (path.service().law().isAtomic() ? late : t) - path.delay();
      Approximation part =
          since <= LawStatistics.TIE * t
              ? Approximation.exact(shiftedMasses[n])
              : path.service().survival(since);
      sum = sum.plus(part.times(path.weight()));
    }
    return sum;
  }

  /** Returns the mean time present up to t. */
  Approximation timeUpTo(double t) {
    Approximation sum = time.at(t).times(window.cutoff()).plus(atoms.limitedMean(t) - earlyMoment);
    for (int n = 0; n < shifted.size(); n++) {
      Shifted path = shifted.get(n);
      Approximation after = path.service().limitedMean(Math.max(0, t - path.delay()));
      sum = sum.plus(after.plus(shiftedMasses[n] * Math.min(t, path.delay())).times(path.weight()));
    }
    return sum.widened(timeError);
  }

  /** Returns the chance of being present, for integrating. */
  double integrableChance(double t) {
    double sum = chance.value(t) + integrableAtoms.survival(t);
    for (Shifted path : shifted) {
      sum += path.weight() * path.service().functions().survival(Math.max(0, t - path.delay()));
    }
    return sum;
  }

  /** Returns the mean time present up to t, for integrating. */
  double integrableTime(double t) {
    double sum = window.cutoff() * time.value(t) + (integrableAtoms.limitedMean(t) - earlyMoment);
    for (int n = 0; n < shiftedMasses.length; n++) {
      Shifted path = shifted.get(n);
      double after = path.service().functions().limitedMean(Math.max(0, t - path.delay()));
      sum += path.weight() * (after + shiftedMasses[n] * Math.min(t, path.delay()));
    }
    return sum;
  }

  /** Whether the errors of the integrable time that more terms would lower are small enough. */
  boolean isWithin(double smooth, double worst) {
    return smoothError() - merging <= smooth + merging && worstError() - merging <= worst + merging;
  }

  /** Returns the greatest error of the integrable time, apart from that of merged atoms. */
  double worstError() {
    return window.cutoff() * time.worstError() + timeError;
  }

  /**
   * Returns the error that the integrable time has under a smooth weight. What the series lacks
   * oscillates, so by parts it counts only as far as the weight changes within a wave.
   */
  double smoothError() {
    double wave = window.resolution();
    double share =
        Math.min(1, wave * (rate + LawFunctions.STEEPEST_POWER / window.cutoff()) / Math.PI);
    double average = window.cutoff() * time.meanError() + rippleArea;
    double atEnds = wave * time.worstError();
    return Math.min(average, share * average + atEnds) + (timeError - rippleArea);
  }
}
