package org.sojourn.simulation.internal.engine.policy;

import java.util.Arrays;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.simulation.internal.engine.general.ArrivalProcess;
import org.sojourn.simulation.internal.engine.general.Clock;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * A Poisson stream whose rate varies. Candidates come by inverting the integral of the rate's
 * stepwise upper bound, and are thinned to the rate itself (Lewis and Shedler, 1979). A stepwise
 * rate is its own bound, and keeps every candidate.
 */
final class VaryingPoissonArrivals implements ArrivalProcess {
  private final RateFunction rate;
  private final int station;
  private final Variates exponentials;
  private final Variates uniforms;

  /** The pieces on which anybody may arrive, and the bound's integral up to the start of each. */
  private final RateFunction.Piece[] pieces;

  private final double[] integrals;
  private final double perPeriod;

  private int piece;
  private double integral;
  private double phase;

  /** The rate's mean must be positive. */
  VaryingPoissonArrivals(RateFunction rate, int station, RandomSources sources) {
    this.rate = rate;
    this.station = station;
    exponentials =
        sources.add(RandomSources.Kind.GAP, station, Law.of(Distributions.exponentialWithRate(1)));
    uniforms = sources.addUniform(RandomSources.Kind.THINNING, station);
    pieces =
        rate.pieces().stream().filter(each -> each.most() > 0).toArray(RateFunction.Piece[]::new);
    integrals = new double[pieces.length + 1];
    for (int i = 0; i < pieces.length; i++) {
      integrals[i + 1] = integrals[i] + pieces[i].most() * (pieces[i].to() - pieces[i].from());
    }
    perPeriod = integrals[pieces.length];
  }

  @Override
  public void restart(PathId pathId) {
    piece = 0;
    integral = 0;
    phase = 0;
  }

  @Override
  public double firstGap(Clock clock) {
    return nextGap(clock);
  }

  @Override
  public int nextStation() {
    return station;
  }

  @Override
  public double nextGap(Clock clock) {
    double before = phase;
    double periods = 0;
    do {
      integral += exponentials.next();
      if (integral >= integrals[piece + 1]) {
        periods += findPiece();
      }
      phase = pieces[piece].from() + (integral - integrals[piece]) / pieces[piece].most();
    } while (!isKept(pieces[piece]));
    return Math.min(Double.MAX_VALUE, Math.max(0, periods * rate.period() + (phase - before)));
  }

  /** Moves to the piece that holds the integral, and returns the whole periods passed. */
  private double findPiece() {
    double rest = integral % perPeriod;
    double periods = Math.rint((integral - rest) / perPeriod);
    integral = rest;
    int found = Arrays.binarySearch(integrals, integral);
    piece = Math.min(pieces.length - 1, found >= 0 ? found : -found - 2);
    return periods;
  }

  /** The lower bound settles most candidates without the rate being evaluated. */
  private boolean isKept(RateFunction.Piece here) {
    if (here.least() == here.most()) {
      return true;
    }
    double height = uniforms.next() * here.most();
    return height < here.least() || height < rate.within(here, phase);
  }
}
