package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.simulation.internal.engine.general.Router;

/** Sends jobs to each candidate in turn, from the first. */
final class RoundRobin implements Router {
  private final int[] candidates;
  private int turn;

  RoundRobin(int[] candidates) {
    this.candidates = candidates;
  }

  @Override
  public void restart() {
    turn = 0;
  }

  @Override
  public int next(View view) {
    int chosen = candidates[turn++];
    turn = turn == candidates.length ? 0 : turn;
    return chosen;
  }
}
