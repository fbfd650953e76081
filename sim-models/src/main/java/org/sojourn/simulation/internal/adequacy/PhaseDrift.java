package org.sojourn.simulation.internal.adequacy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.network.Network;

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
  static double time(Network network, List<Congestion> nodes) {
    List<Clock> clocks = new ArrayList<>();
    for (Congestion node : nodes) {
      network.gaps(node.index()).ifPresent(gaps -> clocks.add(clock(gaps)));
      if (node.hasQueue() && node.load() > 1) {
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
