package org.sojourn.internal.exact.mginf.sojourn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;

/**
 * Bounds on the ripples in a sojourn law that are too fine for a window to see, and so escape its
 * error estimate. They come from many turns of a short, regular loop, or from services on a
 * lattice.
 */
final class TruncationErrorBound {
  private static final double[] TILTS = {30, 20, 10};

  /** The size of the ripples in the survival function, and in its integral. */
  record Bound(double height, double area) {
    /** Returns the ripples of so much mass, in teeth of this spacing across a window. */
    static Bound of(double mass, double spacing, LaplaceWindow window) {
      double height = mass * spacing / (window.cutoff() / 3);
      return new Bound(height, height * spacing / 4);
    }
  }

  private final CustomerRoutes routes;
  private final double extracted;

  /** For each distinct law, the spacing of the lattice that it lies on; 0 if there is none. */
  private final double[] spans;

  /** The spacings of the laws with several atoms, and the one common to all laws on a lattice. */
  private final double[] lattices;

  /** Takes the mass of the purely atomic paths that have been taken out of the transform. */
  TruncationErrorBound(CustomerRoutes routes, double extracted) {
    this.routes = routes;
    this.extracted = extracted;
    List<Law> laws = routes.services().stream().map(ServiceTime::law).toList();
    spans = laws.stream().mapToDouble(law -> law.isAtomic() ? span(law.atoms()) : 0).toArray();
    double common = span(Arrays.stream(spans).sorted().mapToObj(at -> new Atom(at, 0)).toList());
    lattices =
        DoubleStream.concat(
                DoubleStream.of(common),
                IntStream.range(0, spans.length)
                    .filter(k -> !laws.get(k).isConstant())
                    .mapToDouble(k -> spans[k]))
            .toArray();
  }

  /** Bounds the ripples from a lattice, in a window over which the inverted part moves so far. */
  Bound fromLattice(LaplaceWindow window, double fall) {
    double spacing = Arrays.stream(lattices).filter(d -> d < window.resolution()).max().orElse(0);
    double mass = spacing == 0 ? 0 : Math.max(0, massInPhase(spacing, 0) - extracted);
    return Bound.of(Math.min(fall, mass), spacing, window);
  }

  /**
   * Bounds the ripples from loops, by Chernoff's bound on the mass that gets as far as the window
   * in steps too short for it to resolve, and stays in phase on the way.
   */
  Bound fromLoops(LaplaceWindow window, double fall) {
    double wave = window.resolution();
    double mass = routes.services().stream().anyMatch(s -> isShorter(s.law(), wave)) ? fall : 0;
    for (int i = 0; i < TILTS.length && mass > Math.exp(-TILTS[i]); i++) {
      double tilted = massInPhase(wave, TILTS[i] / (window.cutoff() / 3));
      mass = Math.min(mass, Math.exp(-TILTS[i]) * tilted);
    }
    return Bound.of(mass, wave, window);
  }

  private static boolean isShorter(Law law, double wave) {
    return law.mean() > 0 && law.mean() < wave;
  }

  /** Returns the mass of the paths, each weighted by how much of a wave survives its services. */
  private double massInPhase(double wave, double tilt) {
    double[] gains = new double[routes.size()];
    for (int i = 0; i < gains.length; i++) {
      Law law = routes.service(i).law();
      boolean keepsPhase = spans[routes.kind(i)] > 0 || law.mean() == 0;
      gains[i] = keepsPhase ? 1 : coherence(law, 2 * Math.PI / wave);
      gains[i] *= isShorter(law, wave) ? Math.exp(tilt * law.mean()) : 1;
    }
    double[] losses = Arrays.stream(gains).map(gain -> 1 - gain).toArray();
    double[] exits =
        IntStream.range(0, gains.length)
            .mapToDouble(i -> gains[i] * (routes.exit(i) + 1e-20))
            .toArray();
    double[] masses = routes.equations().solve(gains, losses, exits);
    // With gains above 1 the sum over paths may diverge, and the solution is then not positive.
    return Arrays.stream(masses).allMatch(mass -> mass >= 0 && Double.isFinite(mass))
        ? routes.atStart(masses)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns about the most that |E[exp(iωS)]| can be, from a gamma law of shape at most 1. */
  private static double coherence(Law law, double frequency) {
    double variation = Math.min(law.variance() / law.mean() / law.mean(), 100);
    double shape = Math.min(1, 1 / variation);
    double spread = Math.pow(frequency * law.mean(), 2) * variation / shape;
    return Math.max(law.cumulativeProbability(0), Math.pow(1 + spread, -shape / 2));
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
