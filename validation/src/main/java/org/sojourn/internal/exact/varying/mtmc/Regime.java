package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.RatePolynomial;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/** A time in which the servers do not change, and the rate of arrivals is one polynomial. */
record Regime(RatePolynomial rate, int servers) {
  private static final int MAX_REGIMES = 200_000;

  /** Returns those of a model's horizon or period, in order and without gaps. */
  static List<Regime> of(Network network, ShiftTable shifts) {
    double span = network.timeline().span();
    ClassTraffic traffic = network.classes().get(0);
    Approximation steady =
        Approximation.exact(traffic.gaps(0).map(gaps -> 1 / gaps.mean()).orElse(0.0));
    List<RatePolynomial> rates =
        traffic
            .varyingRate(0)
            .map(RatePolynomial::of)
            .orElseGet(() -> List.of(RatePolynomial.constant(0, span, steady)));
    double period = rates.get(rates.size() - 1).to();
    List<Regime> regimes = new ArrayList<>();
    double t = 0;
    for (long round = 0; t < span; round++) {
      for (RatePolynomial each : rates) {
        RatePolynomial rate = each.delayed(round * period);
        // Rounding may leave a sliver of this rate no length at all.
        while (rate.length() > 0 && t < Math.min(span, rate.to())) {
          ShiftTable.Shift shift = shifts.at(t);
          double end = Math.min(span, Math.min(rate.to(), shift.to()));
          regimes.add(new Regime(rate.between(t, end), shift.servers()));
          t = end;
          WorkLimit.require(regimes.size() <= MAX_REGIMES, "200,000 changes of rate or staff");
        }
      }
    }
    return regimes;
  }

  double from() {
    return rate.from();
  }

  double to() {
    return rate.to();
  }

  double length() {
    return rate.length();
  }

  Regime between(double start, double end) {
    return new Regime(rate.between(start, end), servers);
  }
}
