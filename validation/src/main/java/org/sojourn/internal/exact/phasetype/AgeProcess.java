package org.sojourn.internal.exact.phasetype;

import static org.sojourn.internal.exact.phasetype.Matrices.identity;
import static org.sojourn.internal.exact.phasetype.Matrices.kronecker;
import static org.sojourn.internal.exact.phasetype.Matrices.occupation;
import static org.sojourn.internal.exact.phasetype.Matrices.part;
import static org.sojourn.internal.exact.phasetype.Matrices.product;
import static org.sojourn.internal.exact.phasetype.Matrices.rowSums;
import static org.sojourn.internal.exact.phasetype.Matrices.sum;
import static org.sojourn.internal.exact.phasetype.Matrices.total;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The time since the arrival of the last customer to enter service, while all servers are busy.
 *
 * <p>Its fall by a gap is drawn as a descent at unit speed through the gap's phases, with the
 * servers held still. That makes it a fluid queue, which rises in the layouts of c servers, and
 * falls in those of c − 1 paired with a phase of the gap. Each descent that ends above 0 is a
 * customer's wait, and one that reaches 0 leaves a server idle.
 */
final class AgeProcess {
  private static final int MAX_DOUBLINGS = 80;

  /** The chance of still rising, below which even the rarest returns have their digits. */
  private static final double NEGLIGIBLE = 1e-150;

  /** The rates from rising to falling, between falling states, and from falling to rising. */
  private final double[][] departures;

  private final double[][] descents;
  private final double[][] restarts;

  /** Ψ: the chances of the state in which the age first returns to where it was rising. */
  private final double[][] returns;

  /** The density of the age at x is start·exp(Tx). T is this, less the rates of leaving. */
  private final double[][] climbs;

  private final double[] leaving;

  /** The rate of waits of exactly the present age, from each rising state. */
  private final double[] waitsHere;

  /** The mean number of waits longer than the present age, before the return to it. */
  private final double[] waitsAbove;

  private final double error;

  AgeProcess(PhaseLevels levels) {
    int servers = levels.servers();
    PhaseLaw gap = levels.gap();
    double[][] rises = levels.moves(servers);
    double[][] starts = levels.starts(servers - 1);
    departures = kronecker(levels.ends(servers), new double[][] {gap.start()});
    descents = kronecker(identity(starts.length), gap.moves());
    restarts = kronecker(starts, Matrices.transposed(new double[][] {gap.exits()}));
    returns = firstReturns(rises);
    double[][] again = product(returns, restarts);
    climbs = sum(rises, again);
    leaving = sum(rowSums(rises), rowSums(departures));
    waitsHere = rowSums(again);
    MMatrix negated = new MMatrix(leaving, climbs);
    waitsAbove = negated.solve(waitsHere);
    error = levels.rounding(rises.length + descents.length) * negated.condition(waitsAbove);
  }

  /** Returns the relative error of every rate and chance. */
  double error() {
    return error;
  }

  /** Returns the mean number who wait before a server is next idle, from a law of the layout. */
  Ball waits(double[] start) {
    return Ball.of(
            IntStream.range(0, start.length).mapToDouble(i -> start[i] * waitsAbove[i]).sum())
        .blurred(error);
  }

  /** Returns the law of a positive wait. Weighting each state by its waits makes T a generator. */
  PhaseLaw positiveWait(double[] start) {
    int size = start.length;
    double total = waits(start).value();
    double[] first = new double[size];
    double[][] moves = new double[size][size];
    double[] exits = new double[size];
    for (int i = 0; i < size; i++) {
      first[i] = start[i] * waitsAbove[i] / total;
      exits[i] = waitsHere[i] / waitsAbove[i];
      for (int j = 0; j < size; j++) {
        moves[i][j] = i == j ? 0 : climbs[i][j] * (waitsAbove[j] / waitsAbove[i]);
      }
    }
    return new PhaseLaw(first, moves, exits);
  }

  double[][] returns() {
    return returns;
  }

  double[][] departures() {
    return departures;
  }

  double[][] restarts() {
    return restarts;
  }

  /**
   * Returns the matrix of X ↦ −(TX + XU), for X by rows. U moves the state in which each lower age
   * is first reached.
   */
  MMatrix sylvester() {
    double[][] onward = sum(descents, product(restarts, returns));
    double[] falling = sum(rowSums(descents), rowSums(restarts));
    double[] diagonal = new double[leaving.length * falling.length];
    Arrays.setAll(diagonal, i -> leaving[i / falling.length] + falling[i % falling.length]);
    return new MMatrix(
        diagonal,
        sum(
            kronecker(climbs, identity(falling.length)),
            kronecker(identity(leaving.length), Matrices.transposed(onward))));
  }

  /**
   * Finds Ψ by the doubling algorithm of Guo, Lin and Xu (2006), without subtraction as Nguyen and
   * Poloni (2015) have it. A band of ages lets a path through, or sends it back, and each step puts
   * two bands together.
   */
  private double[][] firstReturns(double[][] rises) {
    int up = rises.length;
    int size = up + descents.length;
    double[][] rates = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] toRising = i < up ? rises[i] : restarts[i - up];
      double[] toFalling = i < up ? departures[i] : descents[i - up];
      rates[i] = DoubleStream.concat(Arrays.stream(toRising), Arrays.stream(toFalling)).toArray();
    }
    // The first band is (γ − Q)⁻¹(γ + Q), for a γ at which no diagonal cancels.
    double[] out = rowSums(rates);
    double[] gamma = new double[size];
    Arrays.fill(gamma, 2 * Arrays.stream(out).max().orElseThrow());
    double[][] times = occupation(rates, gamma);
    for (int i = 0; i < size; i++) {
      rates[i][i] = gamma[i] - out[i];
    }
    double[][] band = product(times, rates);
    double[][] rise = part(band, 0, up, 0, up);
    double[][] back = part(band, 0, up, up, size);
    double[][] bounce = part(band, up, size, 0, up);
    double[][] fall = part(band, up, size, up, size);
    for (int i = 0; i < MAX_DOUBLINGS && total(rowSums(rise)) > NEGLIGIBLE; i++) {
      double[][] backThrough = product(back, fall);
      double[][] bounceThrough = product(bounce, rise);
      double[][] risen =
          product(
              rise, occupation(product(back, bounce), sum(rowSums(rise), rowSums(backThrough))));
      double[][] fallen =
          product(
              fall, occupation(product(bounce, back), sum(rowSums(fall), rowSums(bounceThrough))));
      back = sum(back, product(risen, backThrough));
      bounce = sum(bounce, product(fallen, bounceThrough));
      rise = product(risen, rise);
      fall = product(fallen, fall);
    }
    return back;
  }
}
