package org.sojourn.internal.exact.batch;

import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.internal.network.ClassTraffic;

/** The number X of customers in one outside arrival, which is 1 where there are no batches. */
public record BatchSize(List<Law.Atom> sizes) {
  public static final BatchSize SINGLE = new BatchSize(List.of(new Law.Atom(1, 1)));

  public static BatchSize of(ClassTraffic traffic, int node) {
    return traffic.batch(node).map(law -> new BatchSize(law.atoms())).orElse(SINGLE);
  }

  public boolean isSingle() {
    return sizes.size() == 1 && sizes.get(0).at() == 1;
  }

  /** Returns E[(1 + u)^X], whose coefficients are the means of the binomial ones. */
  public PowerSeries binomialMoments(int order) {
    PowerSeries sum = PowerSeries.of(order, n -> Ball.ZERO);
    for (Law.Atom size : sizes) {
      Ball chance = sizes.size() == 1 ? Ball.ONE : Ball.rounded(size.probability());
      sum =
          sum.plus(
              PowerSeries.recurrence(
                  order,
                  (n, so) ->
                      n == 0
                          ? chance
                          : so.at(n - 1).times(Math.max(0, size.at() - n + 1)).over(n)));
    }
    return sum;
  }

  public Ball mean() {
    return binomialMoments(1).at(1);
  }

  /**
   * Returns E[(1 + u)^J], for the number J of its own batch that are ahead of a random customer.
   */
  public PowerSeries ahead(int order) {
    PowerSeries moments = binomialMoments(order + 1);
    return PowerSeries.of(order, n -> n == 0 ? Ball.ONE : moments.at(n + 1).over(moments.at(1)));
  }

  /** Returns the chance that something happens to any in a batch, from its chance for each. */
  double any(double each) {
    double logOfNone = Math.log1p(-each);
    return sizes.stream()
        .mapToDouble(size -> -size.probability() * Math.expm1(size.at() * logOfNone))
        .sum();
  }
}
