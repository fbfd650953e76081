package org.sojourn.internal.exact.infinite;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.core.internal.numerics.LaplaceWindow;
import org.sojourn.internal.exact.LawStatistics;

/**
 * Ripples in a sojourn law that are too fine for a window to see, and so escape its error estimate.
 * They come from many visits to nodes whose service is nearly constant or lies on a lattice.
 */
final class HiddenRipples {
  /** A law whose squared coefficient of variation is above this smears out its own ripples. */
  private static final double SHARP = 0.15;

  private static final double TILT = 20;

  /** The size of the ripples in the survival function, and in its integral. */
  record Bound(double height, double area) {}

  private final Routes routes;
  private final double extracted;

  /** For each distinct law: the length of its ripples, or infinity; and whether they never fade. */
  private final double[] spacings;

  private final boolean[] isLattice;

  /** Takes the mass of the purely atomic paths that have been taken out of the transform. */
  HiddenRipples(Routes routes, double extracted) {
    this.routes = routes;
    this.extracted = extracted;
    spacings = new double[routes.services().size()];
    isLattice = new boolean[spacings.length];
    for (int kind = 0; kind < spacings.length; kind++) {
      Law law = routes.services().get(kind).law();
      double span = LawStatistics.isAtomic(law) ? span(law.atoms()) : 0;
      isLattice[kind] = span > 0 || law.mean() == 0;
      boolean isSharp = law.mean() > 0 && variation(law) <= SHARP;
      spacings[kind] = span > 0 ? span : isSharp ? law.mean() : Double.POSITIVE_INFINITY;
    }
  }

  /** Returns a bound for a window over which the inverted survival function falls so far. */
  Bound bound(LaplaceWindow window, double fall) {
    double resolution = window.resolution();
    double spacing = Arrays.stream(spacings).filter(d -> d < resolution).max().orElse(0);
    if (spacing == 0) {
      return new Bound(0, 0);
    }
    double length = window.cutoff() / 3;
    double inPhase = Math.max(0, massInPhase(spacing, 0, resolution) - extracted);
    // Chernoff's bound on the mass that gets as far as the window while it stays in phase.
    double reaching = Math.exp(-TILT) * massInPhase(spacing, TILT / length, resolution);
    double height = Math.min(fall, Math.min(inPhase, reaching)) * spacing / length;
    return new Bound(height, height * spacing / 4);
  }

  /** Returns the mass of the paths, each weighted by how much of a ripple survives its services. */
  private double massInPhase(double spacing, double tilt, double resolution) {
    double[] gains = new double[routes.size()];
    for (int i = 0; i < gains.length; i++) {
      int kind = routes.kind(i);
      Law law = routes.service(i).law();
      gains[i] = isLattice[kind] ? 1 : coherence(law, 2 * Math.PI / spacing);
      gains[i] *= spacings[kind] < resolution ? Math.exp(Math.min(tilt * law.mean(), 50)) : 1;
    }
    double[] losses = Arrays.stream(gains).map(gain -> 1 - gain).toArray();
    double[] exits =
        IntStream.range(0, gains.length)
            .mapToDouble(i -> gains[i] * (routes.exit(i) + 1e-20))
            .toArray();
    double[] masses = routes.equations().solve(gains, losses, exits);
    // With gains above 1 the sum over paths may diverge, and the solution is then not positive.
    return Arrays.stream(masses).allMatch(mass -> mass >= 0)
        ? routes.atStart(masses)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns about the most that |E[exp(iωS)]| can be, from a gamma law of shape at most 1. */
  private static double coherence(Law law, double frequency) {
    double variation = Math.min(variation(law), 100);
    double shape = Math.min(1, 1 / variation);
    double spread = Math.pow(frequency * law.mean(), 2) * variation / shape;
    return Math.max(law.cumulativeProbability(0), Math.pow(1 + spread, -shape / 2));
  }

  private static double variation(Law law) {
    return law.variance() / law.mean() / law.mean();
  }

  /** Returns the greatest time of which every atom is a multiple; 0 if none is worth the name. */
  private static double span(List<Atom> atoms) {
    double least = 1e-7 * atoms.get(atoms.size() - 1).at();
    double span = 0;
    double previous = 0;
    for (Atom atom : atoms) {
      double other = atom.at() - previous;
      previous = atom.at();
      while (other > least / 10) {
        double rest = Math.abs(Math.IEEEremainder(span, other));
        span = other;
        other = rest;
      }
      if (span > 0 && span < least) {
        return 0;
      }
    }
    return span;
  }
}
