package org.sojourn.internal.exact.phasetype;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.numerics.markov.DenseElimination;

/**
 * A time until a Markov chain leaves its phases.
 *
 * @param start the chances of the first phase. What they lack of 1 is an atom at 0.
 * @param moves the rates between phases, with a zero diagonal
 * @param exits the rate of leaving from each
 */
@SuppressWarnings("ArrayRecordComponent")
record PhaseLaw(double[] start, double[][] moves, double[] exits) {
  /** A row whose sum is this small beside its diagonal has no exit, only rounding. */
  private static final double ROW_ROUNDING = 1e-14;

  /** Returns the phases of a law, or 0 if it is not of phase type. */
  static int phases(Law law) {
    int erlang = law.erlangPhases();
    return erlang > 0 ? erlang : law.phases().map(form -> form.initial().getDimension()).orElse(0);
  }

  /** Returns a phase-type law in a unit of time. */
  static PhaseLaw of(Law law, double unit) {
    int size = phases(law);
    double[][] moves = new double[size][size];
    double[] exits = new double[size];
    if (law.erlangPhases() > 0) {
      double rate = size * (unit / law.mean());
      for (int i = 0; i + 1 < size; i++) {
        moves[i][i + 1] = rate;
      }
      exits[size - 1] = rate;
      return new PhaseLaw(
          IntStream.range(0, size).mapToDouble(i -> i == 0 ? 1 : 0).toArray(), moves, exits);
    }
    Phases form = law.phases().orElseThrow();
    for (int i = 0; i < size; i++) {
      moves[i] = form.generator().getRowVector(i).mapMultiply(unit).toArray();
      double leaving = -moves[i][i];
      moves[i][i] = 0;
      double exit = leaving - Matrices.total(moves[i]);
      exits[i] = exit > ROW_ROUNDING * leaving ? exit : 0;
    }
    return new PhaseLaw(form.initial().toArray(), moves, exits);
  }

  int size() {
    return exits.length;
  }

  /** Returns the rate of leaving a phase, for another or for good. */
  double leaving(int phase) {
    return exits[phase] + Matrices.total(moves[phase]);
  }

  /**
   * Returns the mean changes of phase for each phase that there is, and at least 1. A loop that is
   * taken so often magnifies the rounding of the rates as much.
   */
  double loops() {
    double[] times = new DenseElimination(moves, exits).occupation(start);
    return Math.max(
        1, IntStream.range(0, size()).mapToDouble(i -> times[i] * leaving(i)).sum() / size());
  }

  /** Returns the law of this time and then another, which has no atom. */
  PhaseLaw then(PhaseLaw next, double atom) {
    int size = size() + next.size();
    double[] first = Arrays.copyOf(start, size);
    double[][] rates = new double[size][size];
    double[] last = new double[size];
    for (int j = 0; j < next.size(); j++) {
      first[size() + j] = atom * next.start[j];
      last[size() + j] = next.exits[j];
      System.arraycopy(next.moves[j], 0, rates[size() + j], size(), next.size());
    }
    for (int i = 0; i < size(); i++) {
      System.arraycopy(moves[i], 0, rates[i], 0, size());
      for (int j = 0; j < next.size(); j++) {
        rates[i][size() + j] = exits[i] * next.start[j];
      }
    }
    return new PhaseLaw(first, rates, last);
  }
}
