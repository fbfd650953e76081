package org.sojourn.simulation.internal.rare.splitting;

import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.derived.HazardTable;
import org.sojourn.model.internal.network.Network;

/** What splitting takes from a model's laws. */
final class DrainInputs {
  /** Up to this quantile of age, a gap is drawn again until it is long enough. */
  private static final double REJECTION_LEVEL = 0.75;

  final Network network;
  final Law gaps;
  final boolean poisson;

  /** The hazard of the gaps. */
  final HazardTable hazard;

  final double rejectionAge;
  final Thinning thinning;

  /**
   * Whether each arrival adds the chance that the next gap outlasts the time to drain, in place of
   * a count of the gaps that do. A long-tailed gap empties the system from an ordinary state, and
   * on the way down such paths are too few to survive resampling. That cannot happen without
   * memory, nor where a constant service makes the level tell the gap's age.
   */
  final boolean conditional;

  DrainInputs(Network network) {
    this.network = network;
    poisson = network.hasPoissonArrivals();
    gaps =
        network.all().filter(j -> network.outsideRate(j) > 0).count() == 1
            ? network.gaps(entry()).orElseThrow()
            : Law.of(Distributions.exponentialWithRate(network.arrivalRate()));
    hazard = new HazardTable(gaps);
    thinning = new Thinning(network);
    rejectionAge = gaps.quantile(REJECTION_LEVEL);
    conditional = !poisson && !network.all().allMatch(this::isCertain);
  }

  private boolean isCertain(int j) {
    return network.service(j).isConstant()
        && network.node(j).routing().values().stream().allMatch(p -> p == 0 || p == 1);
  }

  /** Returns the arrivals for which each customer of the ordinary path stands. */
  double ordinarySlowing() {
    return thinning.slowing(thinning.ordinaryCut());
  }

  /** Returns the first node that has outside arrivals. */
  int entry() {
    return network.all().filter(j -> network.outsideRate(j) > 0).findFirst().orElseThrow();
  }
}
