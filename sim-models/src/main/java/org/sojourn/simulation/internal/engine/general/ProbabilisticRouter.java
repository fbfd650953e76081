package org.sojourn.simulation.internal.engine.general;

/**
 * Routes by fixed probabilities. The choice is drawn with the service, as the fast paths draw it.
 */
final class ProbabilisticRouter implements Router {
  @Override
  public int next(int job, View view) {
    return view.drawnRoute(job);
  }
}
