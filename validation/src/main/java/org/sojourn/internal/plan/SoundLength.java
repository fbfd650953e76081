package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.RunForecast;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.request.Request;

/**
 * The length that one metric's interval needs to be trusted, whatever its variance asks for.
 *
 * @param required the customers that its variance asks for, or that were given
 * @param memory the customers for which it is remembered, as theory or a pilot found
 * @param batched whether the run would use batch means
 */
record SoundLength(
    Request request, Metric metric, double required, double memory, boolean batched) {
  /** More customers than this would keep a fast machine busy for months. */
  static final double BEYOND_ANY_RUN = 1e15;

  /**
   * An interval needs about this many memories: a hundred of a queue's relaxations, or some fifty
   * batches of three mean residual stays with their warm-ups.
   */
  private static final double AMPLE_MEMORIES = 200;

  private static final int BATCHES_WITH_WARM_UPS = Request.MIN_BATCHES * 9 / 8;
  private static final String TOO_SHORT = "too short for a trustworthy interval";

  /** Returns the customers that a run by precision takes, if its variance asks for fewer. */
  double shortest() {
    RunLength need = request.runLength(metric);
    if (need.missingMoment().isPresent()) {
      return 0;
    }
    int batches = batched ? BATCHES_WITH_WARM_UPS : 0;
    double sound = need.neededInBatches(planned(), batches);
    if (sound == planned()) {
      sound = need.neededInBatches(Request.MIN_CUSTOMERS, batches);
    }
    return Double.isFinite(sound) ? RunLength.roundedUp(Math.max(sound, byMemory())) : sound;
  }

  /**
   * Returns what a run of the required length would be told, if the metric has an interval at all.
   */
  Optional<String> caution() {
    boolean seeksLength = request.stop().seeksPrecision();
    if (seeksLength && required > BEYOND_ANY_RUN) {
      return Optional.of(
          RunForecast.OUT_OF_REACH + "it needs " + Numbers.rounded(required, 2) + " customers");
    }
    String advice = request.runLength(metric).advice(planned(), batched);
    if (!advice.isEmpty()) {
      return Optional.of(TOO_SHORT + ": " + advice);
    }
    return !seeksLength && required < byMemory()
        ? Optional.of(
            TOO_SHORT + ", which takes about " + Numbers.rounded(byMemory(), 2) + " customers")
        : Optional.empty();
  }

  private double planned() {
    double least = request.stop().seeksPrecision() ? Request.MIN_CUSTOMERS : 1;
    return required > least ? Math.min(required, BEYOND_ANY_RUN) : least;
  }

  /** Returns the length that a pilot's batches take. */
  private double byMemory() {
    if (request.runLength(metric).isCertain() || StatisticDefinition.isTransient(metric)) {
      return 0;
    }
    double stay = request.network().isInfiniteServer() ? request.network().offeredLoad() : 0;
    return AMPLE_MEMORIES * (memory > stay ? memory : stay);
  }
}
