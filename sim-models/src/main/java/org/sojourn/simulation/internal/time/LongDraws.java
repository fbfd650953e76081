package org.sojourn.simulation.internal.time;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.model.internal.network.Network;

/**
 * How much of the services' moments lies in draws too rare for a run to have met. It is
 * thread-safe.
 */
final class LongDraws {
  private static final Quadrature ROUGH = new Quadrature(1e-3, 0, 100);

  private final Network network;
  private final Map<List<Integer>, Double> shares = new ConcurrentHashMap<>();

  LongDraws(Network network) {
    this.network = network;
  }

  /**
   * Returns the share of Σ γⱼE[Sⱼᵐ] by which draws pass the longest that is due among so many
   * customers. For m = 0 it is that of the mean, with each service cut at the horizon.
   */
  double unmetShare(int power, double customers) {
    // Lengths are rounded down to a quarter of a doubling, so that few are ever computed.
    int step = (int) Math.floor(4 * Math.log(Math.max(1, customers)) / Math.log(2));
    return shares.computeIfAbsent(
        List.of(power, step), key -> compute(power, Math.pow(2, step / 4.0)));
  }

  private double compute(int power, double customers) {
    double unmet = 0;
    double whole = 0;
    for (int j :
        network
            .all()
            .filter(node -> network.flow(node) * network.service(node).mean() > 0)
            .toArray()) {
      Law law = network.service(j);
      double draws = customers * network.flow(j) / network.arrivalRate();
      double met = draws > 1 ? law.quantile(1 - Math.max(1 / draws, 1e-15)) : 0;
      double cut = power == 0 ? network.timeline().horizon() : Double.POSITIVE_INFINITY;
      unmet += network.flow(j) * excess(law, Math.max(1, power), met, cut);
      whole +=
          network.flow(j)
              * (Double.isFinite(cut) ? law.limitedMean(cut) : law.moment(Math.max(1, power)));
    }
    return whole > 0 && Double.isFinite(whole) ? unmet / whole : 0;
  }

  /** Returns E[(min(S, cut)ᵐ − qᵐ)⁺]. */
  private static double excess(Law law, int m, double q, double cut) {
    if (m == 1) {
      return q >= cut ? 0 : law.stopLoss(q) - (Double.isFinite(cut) ? law.stopLoss(cut) : 0);
    }
    // By parts, since the stop-loss function has no jumps for the rule to miss.
    double rest =
        ROUGH
            .integrate(
                x -> Math.pow(x, m - 2) * law.stopLoss(x),
                q,
                q + law.mean(),
                Double.POSITIVE_INFINITY)
            .value();
    return m * (Math.pow(q, m - 1) * law.stopLoss(q) + (m - 1) * rest);
  }
}
