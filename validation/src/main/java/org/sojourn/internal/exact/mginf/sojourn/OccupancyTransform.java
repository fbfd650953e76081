package org.sojourn.internal.exact.mginf.sojourn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.core.internal.numerics.markov.RoutingIteration;
import org.sojourn.internal.exact.mginf.holding.LawFunctions;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;

/**
 * The transform of an {@link OccupancyProbability}. From node i it is xᵢ = hᵢ(1 − ĝᵢ)/s + ĝᵢΣpᵢⱼxⱼ,
 * where hᵢ is 1 at a chosen node and ĝᵢ is the transform of the node's service.
 */
final class OccupancyTransform {
  /** Costs at one frequency, in complex products. */
  private static final double TABULATED_LAW = 200;

  private static final double CLOSED_LAW = 15;
  private static final int USUAL_SWEEPS = 20;
  private static final int BATCH = LaplaceWindow.MIN_TERMS;

  private final CustomerRoutes routes;
  private final double[] chosen;
  private final RoutingIteration iteration;
  private final int maxSweeps;
  private final List<Tabulation> survivals = new ArrayList<>();
  private final double costPerTerm;

  OccupancyTransform(CustomerRoutes routes, double[] chosen) {
    this.routes = routes;
    this.chosen = chosen;
    iteration = routes.iteration();
    double affordable = 0.7 * (double) routes.equations().cost() / iteration.sweepCost();
    maxSweeps = affordable < USUAL_SWEEPS ? 0 : (int) affordable;
    double cost =
        maxSweeps == 0 ? (double) routes.equations().cost() : USUAL_SWEEPS * iteration.sweepCost();
    for (ServiceTime service : routes.services()) {
      LawFunctions functions = service.functions();
      survivals.add(new Tabulation(functions::survival, functions.breakpoints()));
      cost +=
          service.law().isExponential() || service.law().isConstant() ? CLOSED_LAW : TABULATED_LAW;
    }
    costPerTerm = cost + 4 * TABULATED_LAW;
  }

  /** Returns about how many complex products one term of a window takes, inversion included. */
  double costPerTerm() {
    return costPerTerm;
  }

  /** Returns the transform of each distinct law's survival function. */
  List<Spectrum> laws(LaplaceWindow window) {
    Spectrum arguments = window.arguments();
    List<Spectrum> laws = new ArrayList<>();
    for (int kind = 0; kind < survivals.size(); kind++) {
      Law law = routes.services().get(kind).law();
      double mean = law.mean() / window.cutoff();
      if (law.isExponential() && mean > 1e-100 && mean < 1e100) {
        laws.add(arguments.affine(1, 0).over(arguments.affine(1 / mean, 1)));
      } else if (law.isConstant() && mean > 1.0 / 64) {
        // A shorter delay is tabulated like any law: 1 − e^(−sd) would cancel.
        laws.add(window.delay(Math.min(law.mean(), window.cutoff())).affine(1, -1).over(arguments));
      } else {
        laws.add(window.transform(survivals.get(kind)));
      }
    }
    return laws;
  }

  /** Returns the transform for a customer who has just entered. */
  Spectrum total(LaplaceWindow window, List<Spectrum> laws) {
    Spectrum arguments = window.arguments();
    Spectrum total = new Spectrum(window.terms());
    for (int first = 0; first < window.terms(); first += BATCH) {
      int from = first;
      Spectrum part = arguments.slice(from, BATCH);
      List<Spectrum> parts = laws.stream().map(law -> law.slice(from, BATCH)).toList();
      List<Spectrum> complements = parts.stream().map(part::times).toList();
      Spectrum[] losses = new Spectrum[routes.size()];
      Spectrum[] gains = new Spectrum[routes.size()];
      Spectrum[] sources = new Spectrum[routes.size()];
      Arrays.setAll(losses, i -> complements.get(routes.kind(i)));
      Arrays.setAll(gains, i -> losses[i].affine(1, -1));
      Arrays.setAll(sources, i -> parts.get(routes.kind(i)).affine(0, chosen[i]));
      Optional<Spectrum[]> iterated =
          maxSweeps == 0 ? Optional.empty() : iteration.solve(gains, sources, maxSweeps);
      for (int k = 0; k < BATCH; k++) {
        Spectrum solution =
            iterated.isPresent()
                ? column(iterated.get(), k)
                : routes.equations().solve(column(gains, k), column(losses, k), column(sources, k));
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < routes.size(); i++) {
          real += routes.start(i) * solution.real(i);
          imaginary += routes.start(i) * solution.imaginary(i);
        }
        total.set(first + k, real, imaginary);
      }
    }
    return total;
  }

  private static Spectrum column(Spectrum[] byNode, int k) {
    Spectrum column = new Spectrum(byNode.length);
    for (int i = 0; i < byNode.length; i++) {
      column.set(i, byNode[i].real(k), byNode[i].imaginary(k));
    }
    return column;
  }
}
