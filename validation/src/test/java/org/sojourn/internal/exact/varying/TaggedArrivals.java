package org.sojourn.internal.exact.varying;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;

/**
 * A second method for a small queue under {@code preempt}. It follows the arrivals of one stretch
 * forwards, by their number ahead, with the classical Runge–Kutta method. Every change of rate or
 * staff must be at a multiple of its step.
 */
final class TaggedArrivals {
  private static final double STEP = 1.0 / 256;

  /** The rows of the state: the number present, then the arrivals, and their times so far. */
  private static final int PRESENT = 0;

  private static final int TAGGED = 1;
  private static final int WAITED = 2;
  private static final int IN_SERVICE = 3;
  private static final int TOTALS = 4;

  enum Total {
    ARRIVED,
    JOINED,
    SERVED,
    WAIT,
    SERVICE,
    QUEUE_TIME
  }

  private final Node node;
  private final Metric.Window window;
  private final int size;
  private double[] state;

  TaggedArrivals(Node node, Metric.Window window, double until) {
    this.node = node;
    this.window = window;
    size = node.capacity() + 1;
    state = new double[TOTALS * size + Total.values().length];
    state[node.initial()] = 1;
    for (double t = 0; t < until; t += STEP) {
      double[] a = slope(t, 0, state);
      double[] b = slope(t, 0.5, moved(a, STEP / 2));
      double[] c = slope(t, 0.5, moved(b, STEP / 2));
      double[] d = slope(t, 1, moved(c, STEP));
      Arrays.setAll(a, i -> (a[i] + 2 * b[i] + 2 * c[i] + d[i]) / 6);
      state = moved(a, STEP);
    }
  }

  double ratio(Total above, Total below) {
    return state[TOTALS * size + above.ordinal()] / state[TOTALS * size + below.ordinal()];
  }

  private double[] moved(double[] slope, double time) {
    double[] next = state.clone();
    for (int i = 0; i < next.length; i++) {
      next[i] += time * slope[i];
    }
    return next;
  }

  private double[] slope(double start, double share, double[] x) {
    double rate = node.arrivalRate().orElseThrow().at(start + STEP * (1e-9 + share * (1 - 2e-9)));
    int servers = node.schedule().orElseThrow().at(start);
    double mu = 1 / node.service().mean();
    double theta = node.patience().map(law -> 1 / law.mean()).orElse(0.0);
    double tagging = start >= window.from() && start < window.to() ? rate : 0;
    double[] slope = new double[x.length];
    int totals = TOTALS * size;
    for (int n = 0; n < size; n++) {
      boolean waits = n >= servers;
      double ahead = Math.min(n, servers) * mu + Math.max(0, n - servers) * theta;
      for (int row = PRESENT; row < TOTALS; row++) {
        double own = row == PRESENT ? 0 : waits ? theta : mu;
        slope[row * size + n] -= (ahead + own) * x[row * size + n];
        slope[row * size + Math.max(0, n - 1)] += ahead * x[row * size + n];
      }
      List<Double> balking = node.balking();
      double joining =
          n + 1 == size ? 0 : x[n] * (1 - balking.get(Math.min(n, balking.size() - 1)));
      slope[n] -= rate * joining;
      slope[n + 1] += rate * joining;
      slope[TAGGED * size + n] += tagging * joining;
      slope[(waits ? WAITED : IN_SERVICE) * size + n] += x[TAGGED * size + n];
      slope[totals + Total.ARRIVED.ordinal()] += tagging * x[n];
      slope[totals + Total.JOINED.ordinal()] += tagging * joining;
      if (waits) {
        slope[totals + Total.QUEUE_TIME.ordinal()] += x[TAGGED * size + n];
      } else {
        slope[totals + Total.SERVED.ordinal()] += mu * x[TAGGED * size + n];
        slope[totals + Total.WAIT.ordinal()] += mu * x[WAITED * size + n];
        slope[totals + Total.SERVICE.ordinal()] += mu * x[IN_SERVICE * size + n];
      }
    }
    return slope;
  }
}
