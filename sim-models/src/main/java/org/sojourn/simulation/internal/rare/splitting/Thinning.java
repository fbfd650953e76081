package org.sojourn.simulation.internal.rare.splitting;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.derived.HazardTable;
import org.sojourn.model.internal.network.Network;

/**
 * Leaves out customers who cannot matter. With infinitely many servers, one whose service is below
 * a level never takes the time to drain across it, and with Poisson arrivals the others come as a
 * slower Poisson stream. Without this, long-tailed services would spend nearly all the effort at
 * the highest levels. The lower ones still draw every customer from the law's own sampler.
 */
final class Thinning {
  /** A stream is thinned only if less than this share of it is left. */
  private static final double MAX_SHARE = 1.0 / 16;

  /** The ordinary path needs no level below that which this many customers exceed on average. */
  private static final double ORDINARY_EXCESS = 3;

  private final Law service;
  private final @Nullable HazardTable hazard;
  private final double ordinaryCut;

  Thinning(Network network) {
    service = network.service(0);
    boolean possible =
        network.isSingleVisit()
            && network.isInfiniteServer()
            && network.hasPoissonArrivals()
            && service.breakpoints().size() <= HazardTable.MAX_BREAKPOINTS;
    hazard = possible ? new HazardTable(service) : null;
    double cut = 0;
    for (double next = service.mean() / Math.PI;
        possible && network.arrivalRate() * service.stopLoss(next) > ORDINARY_EXCESS;
        next *= 1.1) {
      cut = next;
    }
    ordinaryCut = slowing(cut) > 1 ? cut : 0;
  }

  /** Returns the service below which the ordinary path leaves customers out; 0 if it has all. */
  double ordinaryCut() {
    return ordinaryCut;
  }

  /** Returns how much longer the gaps are if services below a cut are left out; 1 if none is. */
  double slowing(double cut) {
    double share = hazard == null || !(cut > 0) ? 1 : service.survivalProbability(cut);
    return share < MAX_SHARE && share > 0 ? 1 / share : 1;
  }

  /** Returns a service above a cut at which the stream is thinned, from a uniform variate. */
  double serviceAbove(double cut, double uniform) {
    return Objects.requireNonNull(hazard).beyond(cut, -Math.log(1 - uniform));
  }
}
