package org.sojourn.internal.plan;

import java.util.Set;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;

/**
 * How long a system that starts empty takes to look like its steady state.
 *
 * <p>That is exact for M/G/∞. Otherwise it follows from the bias, by an exponential approach to the
 * steady state or, for a queue, by the approximation of Abate and Whitt (1987). The bias is its
 * exact leading term wherever the variance is exact, and otherwise comes from the pilot's
 * autocorrelation time.
 */
final class EmptyStart {
  /**
   * It is given a memory and never a metric, so it declares only the models that it understands.
   */
  static final Capabilities CAPABILITIES = new Capabilities(Set.of(), Set.of(), Set.of());

  /**
   * The weight and the time, in memories, of the slower of the two exponentials by which Abate and
   * Whitt (1987) approximate the rise of a queue's mean.
   */
  private static final double SLOW_WEIGHT = 0.2764;

  private static final double SLOW_TIME = 2.618;

  private EmptyStart() {}

  /**
   * Returns the customers after which a mean is within this share of its limit; NaN if that is not
   * known.
   *
   * @param memory the integral, over customers, of the share that the mean lacks
   */
  static double warmUp(Network network, double memory, double share) {
    if (!CAPABILITIES.covers(network)) {
      return Double.NaN;
    }
    if (memory == 0 || share >= 1) {
      return memory * 0;
    }
    if (!(share > 0)) {
      return Double.NaN;
    }
    double exponential = memory * -Math.log(share);
    if (!network.isInfiniteServer()) {
      return Math.ceil(Math.max(exponential, memory * SLOW_TIME * Math.log(SLOW_WEIGHT / share)));
    }
    if (!network.isSingleVisit() || !network.hasPoissonArrivals() || Double.isNaN(memory)) {
      return Math.ceil(exponential);
    }
    // In M/G/∞ the mean number present at t lacks exactly λE[(S − t)⁺].
    Law service = network.service(0);
    Approximation time =
        Quantiles.crossing(
            t -> Approximation.exact(share - service.stopLoss(t) / service.mean()), service.mean());
    return Math.ceil(network.arrivalRate() * time.value());
  }
}
