package org.sojourn.internal.exact.infinite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.Approximation;
import org.sojourn.core.internal.numerics.LaplaceWindow;
import org.sojourn.core.internal.numerics.Spectrum;
import org.sojourn.core.internal.numerics.Tabulation;

/**
 * The chance that a customer is at one of some chosen nodes a time t after it entered the network.
 * With all nodes chosen that is the survival function of its sojourn.
 *
 * <p>From node i its transform is xᵢ = hᵢ(1 − ĝᵢ)/s + ĝᵢΣpᵢⱼxⱼ, where hᵢ is 1 at a chosen node. It
 * is inverted one octave of time at a time, with as many terms as each needs and can afford.
 */
final class Presence {
  /** The work allowed for a window, in complex products: for integrating, and for one value. */
  private static final double WORK_FOR_INTEGRALS = 6e7;

  private static final double WORK_FOR_VALUES = 4e8;
  private static final double WORK_PER_LAW = 400;
  private static final int MOST_TERMS = 65_536;

  private final Routes routes;
  private final double[] chosen;
  private final SharpPaths paths;
  private final Atoms integrableAtoms;
  private final HiddenRipples ripples;
  private final List<Tabulation> survivals = new ArrayList<>();
  private final Map<LaplaceWindow, PresenceWindow> windows = new HashMap<>();

  Presence(Routes routes, double[] chosen) {
    this.routes = routes;
    this.chosen = chosen;
    boolean isEverywhere = IntStream.range(0, chosen.length).allMatch(i -> chosen[i] == 1);
    double[] endings =
        IntStream.range(0, chosen.length)
            .mapToDouble(i -> isEverywhere ? routes.exit(i) : chosen[i] - routes.atNext(i, chosen))
            .toArray();
    paths = new SharpPaths(routes, endings);
    integrableAtoms = isEverywhere ? paths.integrableAtoms() : paths.atoms();
    ripples = new HiddenRipples(routes, isEverywhere ? paths.atomicMass() : 0);
    for (ServiceTime service : routes.services()) {
      Profile profile = service.profile();
      survivals.add(new Tabulation(profile::survival, profile.breakpoints()));
    }
  }

  Routes routes() {
    return routes;
  }

  SharpPaths paths() {
    return paths;
  }

  Atoms integrableAtoms() {
    return integrableAtoms;
  }

  HiddenRipples ripples() {
    return ripples;
  }

  /** Returns the chance of being at a chosen node at a positive time. */
  Approximation chance(double t) {
    return value(t, window -> window.chance(t), 1e-9, 5e-8);
  }

  /** Returns the mean time spent at the chosen nodes up to t. */
  Approximation timeUpTo(double t) {
    if (t < 1e-290) {
      return new Approximation(0, t);
    }
    double unit = Math.min(t, 1 / routes.rate());
    return value(t, window -> window.timeUpTo(t), 1e-10 * unit, 5e-10 * unit);
  }

  private Approximation value(
      double t, Function<PresenceWindow, Approximation> read, double cheaply, double atAll) {
    if (t < 1e-290 || t > 1e306) {
      return new Approximation(Double.NaN, Double.NaN);
    }
    int octave = LaplaceWindow.octaveOf(t);
    return read.apply(
        refine(
            octave,
            WORK_FOR_VALUES,
            window -> {
              Approximation value = read.apply(window);
              double enough = window.terms() < 2_048 ? cheaply : atAll;
              return value.error() <= enough + 1e-11 * Math.abs(value.value());
            }));
  }

  /** Returns a window for integrating over: the coarsest that passes, or the finest affordable. */
  PresenceWindow forIntegrals(int octave, Predicate<PresenceWindow> isEnough) {
    return refine(octave, WORK_FOR_INTEGRALS, isEnough);
  }

  private PresenceWindow refine(int octave, double work, Predicate<PresenceWindow> isEnough) {
    double perTerm = routes.equations().cost() + WORK_PER_LAW * (survivals.size() + 3);
    int most = Integer.highestOneBit((int) Math.min(MOST_TERMS, work / perTerm));
    int terms = LaplaceWindow.FEWEST_TERMS;
    while (true) {
      PresenceWindow window =
          windows.computeIfAbsent(new LaplaceWindow(octave, terms), this::solve);
      if (terms >= most || isEnough.test(window)) {
        return window;
      }
      terms = Math.min(4 * terms, most);
    }
  }

  private PresenceWindow solve(LaplaceWindow window) {
    Spectrum arguments = window.arguments();
    List<Spectrum> laws = survivals.stream().map(window::transform).toList();
    int size = routes.size();
    Spectrum gains = new Spectrum(size);
    Spectrum losses = new Spectrum(size);
    Spectrum sources = new Spectrum(size);
    Spectrum total = new Spectrum(window.terms());
    for (int k = 0; k < window.terms(); k++) {
      for (int i = 0; i < size; i++) {
        Spectrum law = laws.get(routes.kind(i));
        double real = arguments.real(k) * law.real(k) - arguments.imaginary(k) * law.imaginary(k);
        double imaginary =
            arguments.real(k) * law.imaginary(k) + arguments.imaginary(k) * law.real(k);
        losses.set(i, real, imaginary);
        gains.set(i, 1 - real, -imaginary);
        sources.set(i, chosen[i] * law.real(k), chosen[i] * law.imaginary(k));
      }
      Spectrum from = routes.equations().solve(gains, losses, sources);
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < size; i++) {
        real += routes.start(i) * from.real(i);
        imaginary += routes.start(i) * from.imaginary(i);
      }
      total.set(k, real, imaginary);
    }
    return new PresenceWindow(this, window, total, laws);
  }
}
