package org.sojourn.model.internal.network;

import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Discipline;

/**
 * What the inputs guarantee of every sample path, and so what engines and estimators may assume.
 */
public final class PathProperties {
  private PathProperties() {}

  /**
   * Whether an arrival that finds the system empty starts it afresh, and starts a busy period. A
   * closed class is never gone, a round robin remembers whose turn it is, a source that is not
   * exponential remembers its age, and an arrival who refuses an empty system leaves it idle.
   */
  public static boolean regeneratesWhenEmpty(Network network) {
    boolean forgetful =
        network.has(Feature.FINITE_SOURCES)
            ? network.streamLaws().allMatch(Law::isExponential)
            : network.hasRenewalArrivals();
    return forgetful
        && !network.has(Feature.ROUND_ROBIN)
        && network.timeline().isStationary()
        && !network.has(Feature.OTHER_ARRIVALS)
        && !canRefuseEmptySystem(network);
  }

  /**
   * Whether no customer can be passed over for long: all classes are open, and each node serves
   * them first come, or by priority without interruption at a load below 1.
   */
  public static boolean hasPromptStays(Network network) {
    return !network.has(Feature.CLOSED_CLASSES)
        && network
            .all()
            .allMatch(
                j ->
                    network.discipline(j) == Discipline.FCFS
                        || (network.discipline(j) == Discipline.PRIORITY
                            && network.load(j) < 1
                            && !network.has(Feature.SHORTEST_QUEUE)));
  }

  /** Whether an outside arrival may balk although nobody is present. */
  public static boolean canRefuseEmptySystem(Network network) {
    return network.classes().stream()
        .anyMatch(
            each ->
                network
                    .all()
                    .anyMatch(
                        j ->
                            each.outsideRate(j) > 0
                                && !each.balking(j).isEmpty()
                                && each.balking(j).get(0) > 0));
  }
}
