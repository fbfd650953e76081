package org.sojourn.simulation.internal.adequacy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.traffic.GapSource;
import org.sojourn.simulation.internal.traffic.NetworkFlows;
import org.sojourn.simulation.internal.traffic.Visits;

/**
 * How long clocks that are nearly in step take to pass through all their relative phases. The
 * clocks are the arrival streams that are not Poisson, and the servers of a saturated queue, which
 * never rest. Gaps of 1 and 1.000001 look locked for a million arrivals, and then behave quite
 * otherwise.
 *
 * <p>If two periods have a ratio near p/q, their phase on that resonance turns by |q·ratio − p| in
 * each period, and the jitter of the two clocks blurs it at the rate 2π²c², c² being the variance
 * added in a period. The best p/q are the convergents of the ratio's continued fraction.
 */
final class PhaseDrift {
  /** A resonance of higher order, or a finer lattice, moves a metric too little to matter. */
  private static final int MAX_ORDER = 16;

  /** The engines treat times as equal that differ by about this share. */
  private static final double LOCKED = 0x1p-40;

  /** A period, and the standard deviation that each one adds to the phase. */
  private record Clock(double period, double jitter) {}

  private PhaseDrift() {}

  /** Returns the longest such time in a network; 0 if no two clocks drift. */
  static double time(Network network, List<Congestion> nodes, List<GapSource> sources) {
    List<Clock> clocks = new ArrayList<>();
    sources.stream().filter(GapSource::isStream).forEach(stream -> clocks.add(clock(stream.law())));
    for (Congestion node : nodes) {
      if (node.hasQueue() && node.isSaturated()) {
        clocks.add(clock(network.service(node.index())));
      }
    }
    // A clock whose phase is lost within a period resonates with nothing.
    clocks.removeIf(clock -> 2 * Math.PI * clock.jitter() > clock.period());
    clocks.sort(Comparator.comparingDouble(Clock::period));
    double longest = 0;
    for (int i = 0; i < clocks.size(); i++) {
      for (int k = 0; k < i; k++) {
        longest = Math.max(longest, time(clocks.get(k), clocks.get(i)));
      }
    }
    return longest;
  }

  /**
   * Returns the longest time that a limited population takes to spread round its cycle. Its members
   * start together, and with regular think times they stay in a bunch until the jitter of their
   * services, waits and routes has blurred their phases.
   */
  static double dispersalTime(
      NetworkFlows flows, List<Congestion> nodes, ToDoubleFunction<Law> variability) {
    double longest = 0;
    for (ClassTraffic traffic : flows.network().classes()) {
      int population = flows.network().population(traffic);
      if (population > 1 && population < Node.INFINITE) {
        double rate = flows.rate(traffic);
        double variance =
            Visits.sum(
                flows.of(traffic), each -> jitter(each, rate, nodes.get(each.node()), variability));
        double period = population / rate;
        if (variance > 0 && !flows.network().isDeterministic()) {
          longest = Math.max(longest, period * square(period / Math.PI) / (2 * variance));
        }
      }
    }
    return longest;
  }

  /** Returns the variance that a node adds to a cycle, if its visits are 0 or 1, or geometric. */
  private static double jitter(
      Visits visits, double cycles, Congestion node, ToDoubleFunction<Law> variability) {
    ToDoubleFunction<Law> variance = law -> square(law.mean()) * variability.applyAsDouble(law);
    double count = visits.traffic().visitRatio(visits.node());
    double ofWait =
        node.hasQueue()
            ? node.allBusy()
                * Math.min(
                    square(node.delay()),
                    node.delay() * node.service() * node.variability() / node.slack())
            : 0;
    return visits.served() / cycles * (variance.applyAsDouble(visits.service()) + ofWait)
        + Math.abs(count * (count - 1)) * square(visits.service().mean())
        + visits.traffic().gaps(visits.node()).map(variance::applyAsDouble).orElse(0.0);
  }

  private static double time(Clock fast, Clock slow) {
    double ratio = fast.period() / slow.period();
    double variance = square(fast.jitter()) + ratio * square(slow.jitter());
    double longest = 0;
    double rest = ratio;
    for (double before = 0, order = 1; order <= MAX_ORDER; ) {
      double turn = Math.abs(order * ratio - Math.rint(order * ratio));
      double blur = 2 * square(Math.PI * order / slow.period()) * variance;
      double rate = Math.hypot(turn > LOCKED ? turn : 0, blur);
      if (rate > 0 && Math.rint(order * ratio) > 0) {
        longest = Math.max(longest, fast.period() / rate);
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * order + before;
      before = order;
      order = next;
    }
    return longest;
  }

  /** A law whose values all lie on one lattice keeps its phase on that lattice for ever. */
  private static Clock clock(Law law) {
    double span = 0;
    double mass = 0;
    if (law.atoms().size() <= MAX_ORDER * MAX_ORDER) {
      for (Law.Atom atom : law.atoms()) {
        span = commonDivisor(atom.at(), span, 1e-9 * law.mean());
        mass += atom.probability();
      }
    }
    return mass > 1 - 1e-9 && MAX_ORDER * span >= law.mean()
        ? new Clock(span, 0)
        : new Clock(law.mean(), Math.sqrt(law.variance()));
  }

  private static double commonDivisor(double a, double b, double rounding) {
    return b <= rounding ? a : commonDivisor(b, Math.abs(Math.IEEEremainder(a, b)), rounding);
  }

  private static double square(double x) {
    return x * x;
  }
}
