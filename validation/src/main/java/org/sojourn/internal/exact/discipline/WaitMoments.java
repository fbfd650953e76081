package org.sojourn.internal.exact.discipline;

import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/** The moments of one class's times under one order of service. */
interface WaitMoments {
  String method();

  /** Returns the order of the highest moment that is known. */
  int highestOrder();

  /** Returns the order from which the moments of both times are infinite. */
  double tailIndex(PoissonStream own);

  Ball waitMoment(PoissonStream own, int n);

  /** Returns a moment of the sojourn. This form holds if the service does not affect the wait. */
  default Ball sojournMoment(PoissonStream own, int n) {
    return PowerSeries.ofMoments(n, k -> waitMoment(own, k)).times(own.service(n)).lastMoment();
  }
}
