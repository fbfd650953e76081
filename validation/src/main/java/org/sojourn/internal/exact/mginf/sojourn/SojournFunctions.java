package org.sojourn.internal.exact.mginf.sojourn;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.internal.exact.mginf.holding.LawFunctions;

/**
 * The functions of a network's sojourn time, pieced together from windows that are solved when
 * first needed. Before the first window the survival function is taken as constant, and after the
 * last, where the stop-loss function is lost in rounding, as 0.
 */
final class SojournFunctions implements LawFunctions {
  private static final double NOISE = 3e-13;
  private static final int OCTAVES_BELOW = 30;
  private static final int OCTAVES = 400;

  private record Piece(OccupancyWindow window, double worstError, double smoothError) {}

  private final OccupancyProbability occupancy;
  private final double mean;
  private final double secondMoment;
  private final double positive;
  private final double[] breakpoints;
  private final double shortest;
  private final int firstOctave;
  private final double firstTime;
  private final @Nullable Piece[] pieces = new Piece[OCTAVES];

  /**
   * The last octave known to have sojourns beyond it, and whether the next is known to have none.
   */
  private int reached;

  private boolean isExhausted;

  /** Takes the sojourn's first two moments, and the chance that a sojourn is positive. */
  SojournFunctions(
      OccupancyProbability occupancy, double mean, double secondMoment, double positive) {
    this.occupancy = occupancy;
    this.mean = mean;
    this.secondMoment = secondMoment;
    this.positive = positive;
    breakpoints =
        occupancy.paths().breakpoints(occupancy.integrableAtoms(), 4 * OccupancyWindow.MAX_SHIFTED);
    shortest = occupancy.routes().shortestTime();
    firstOctave =
        LaplaceWindow.octaveOf(Math.min(mean, 1 / occupancy.routes().rate())) - OCTAVES_BELOW;
    firstTime = Math.scalb(0.5, firstOctave);
    reached = LaplaceWindow.octaveOf(mean) - 1;
  }

  @Override
  public double cumulative(double t) {
    double cumulative = 1 - survival(t);
    return cumulative < NOISE ? 0 : cumulative;
  }

  @Override
  public double survival(double t) {
    if (t < shortest) {
      return 1;
    }
    double at = Math.max(t, firstTime);
    return isBeyond(at) ? 0 : Math.max(0, Math.min(1, piece(at).window().integrableChance(at)));
  }

  @Override
  public double limitedMean(double t) {
    if (t <= shortest || t < firstTime) {
      return t <= shortest ? t : t * survival(t);
    }
    return isBeyond(t) ? mean : Math.min(mean, piece(t).window().integrableTime(t));
  }

  @Override
  public double stopLoss(double t) {
    double stopLoss = mean - limitedMean(t);
    return stopLoss < NOISE * mean ? 0 : stopLoss;
  }

  @Override
  public double[] breakpoints() {
    return breakpoints;
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public double worstError(double t) {
    return error(t, true);
  }

  @Override
  public double smoothError(double t) {
    return error(t, false);
  }

  private double error(double t, boolean isWorst) {
    if (t <= shortest || t < firstTime) {
      return t <= shortest ? 0 : t * (Math.abs(positive - survival(t)) + NOISE);
    }
    Piece piece = isBeyond(t) ? piece(Math.min(reached + 1, lastOctave())) : piece(t);
    double unseen = isBeyond(t) && !isExhausted ? mean : 0;
    double error =
        (isWorst ? piece.worstError() : piece.smoothError())
            + (isWorst
                ? occupancy.integrableAtoms().worstError(t)
                : occupancy.integrableAtoms().smoothError(t))
            + NOISE * Math.min(t, mean)
            + unseen;
    // Past the last window the error is the stop-loss function itself, which the moment bounds.
    return isBeyond(t) ? Math.min(error, secondMoment / 4 / t) : error;
  }

  private int lastOctave() {
    return Math.min(firstOctave + OCTAVES - 1, Double.MAX_EXPONENT - 2);
  }

  private boolean isBeyond(double t) {
    int octave = LaplaceWindow.octaveOf(t);
    while (!isExhausted && reached + 1 < Math.min(octave, lastOctave())) {
      Piece next = piece(reached + 1);
      double left = mean - next.window().integrableTime(Math.scalb(2.0 / 3, reached + 1));
      isExhausted = left < NOISE * mean + Math.min(next.worstError(), 1e-10 * mean);
      reached += isExhausted ? 0 : 1;
    }
    return octave > reached + 1;
  }

  private Piece piece(double t) {
    return piece(LaplaceWindow.octaveOf(t));
  }

  private Piece piece(int octave) {
    Piece piece = pieces[octave - firstOctave];
    if (piece == null) {
      OccupancyWindow window = occupancy.forIntegrals(octave);
      piece = new Piece(window, window.worstError(), window.smoothError());
      pieces[octave - firstOctave] = piece;
    }
    return piece;
  }
}
