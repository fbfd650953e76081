package org.sojourn.internal.exact.infinite;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.internal.exact.RandomVariable;
import org.sojourn.model.Statistic;

/** A customer's total service in a network, which with infinite servers is its sojourn. */
final class SojournTime implements HoldingTime, RandomVariable {
  static final String INVERSION = "network sojourn transform, by Fourier inversion";

  private final Routes routes;
  private final SojournMoments moments;
  private @Nullable Presence presence;
  private @Nullable Profile profile;

  SojournTime(Routes routes) {
    this.routes = routes;
    moments = new SojournMoments(routes);
  }

  @Override
  public RandomVariable statistics() {
    return this;
  }

  @Override
  public String method(Statistic statistic) {
    return switch (statistic) {
      case CDF, SURVIVAL, QUANTILE -> INVERSION;
      case LST -> "network sojourn transform";
      default -> "traffic equations";
    };
  }

  @Override
  public double tailIndex() {
    return routes.services().stream().mapToDouble(s -> s.law().tailIndex()).min().orElseThrow();
  }

  @Override
  public Ball moment(int n) {
    return moments.moment(n);
  }

  @Override
  public Ball variance() {
    return moments.variance();
  }

  /** Ferreira's formula, a·(I − diag(ĝ)P)⁻¹·diag(ĝ)·q, for starts a and exits q. */
  @Override
  public Approximation transform(double s) {
    return product(law -> law.transform(s), law -> law.transformComplement(s));
  }

  /** Returns the mean, over a customer's visits, of the product of a factor of each service law. */
  private Approximation product(
      Function<LawStatistics, Approximation> factor,
      Function<LawStatistics, Approximation> complement) {
    List<Approximation> gains =
        routes.services().stream().map(s -> factor.apply(s.statistics())).toList();
    List<Approximation> losses =
        routes.services().stream().map(s -> complement.apply(s.statistics())).toList();
    // The result rises with each gain and falls with each loss, so two more solutions bracket it.
    double[] results = new double[3];
    for (int side = -1; side <= 1; side++) {
      double[] gain = shifted(gains, side);
      double[] sources =
          IntStream.range(0, gain.length).mapToDouble(i -> gain[i] * routes.exit(i)).toArray();
      results[side + 1] =
          routes.atStart(routes.equations().solve(gain, shifted(losses, -side), sources));
    }
    return Approximation.relative(results[1], Routes.roundingError(routes.size()))
        .widened(Math.abs(results[2] - results[0]));
  }

  private double[] shifted(List<Approximation> byLaw, int errors) {
    return IntStream.range(0, routes.size())
        .mapToObj(i -> byLaw.get(routes.kind(i)))
        .mapToDouble(x -> Math.max(0, x.value() + errors * x.error()))
        .toArray();
  }

  @Override
  public Approximation cdf(double t) {
    if (t == 0 || moment(1).isZero()) {
      return product(law -> law.cdf(0), law -> law.survival(0));
    }
    if (t * (1 + LawStatistics.TIE) < routes.shortestTime()) {
      return Approximation.exact(0);
    }
    return presence().chance(t).complement();
  }

  @Override
  public Approximation survival(double t) {
    return t == 0 || moment(1).isZero() ? cdf(0).complement() : presence().chance(t);
  }

  @Override
  public Approximation quantile(double p) {
    if (cdf(0).value() >= p) {
      return Approximation.exact(0);
    }
    // Where atoms are all there is, p may equal the distribution function over a whole stretch.
    Atoms atoms = presence().paths().atoms();
    double atom = atoms.firstReaching(p - 1e-14);
    if (atoms.survival(-1) > 1 - 1e-12 && !Double.isNaN(atom) && p < 1 - 1e-9) {
      return Approximation.relative(atom, LawStatistics.TIE);
    }
    return BusyPeriod.atAtom(Quantiles.fromSurvival(this::survival, p, moment(1).value()), this);
  }

  @Override
  public Approximation limitedMean(double t) {
    return presence().timeUpTo(t);
  }

  @Override
  public double atomNear(double t) {
    double atom = presence().paths().atoms().lastUpTo(t * (1 + LawStatistics.TIE));
    return atom >= t * (1 - LawStatistics.TIE) ? atom : t;
  }

  @Override
  public Profile profile() {
    if (profile == null) {
      double second = tailIndex() > 2 ? moment(2).value() : Double.POSITIVE_INFINITY;
      profile = new SojournProfile(presence(), moment(1).value(), second, survival(0).value());
    }
    return profile;
  }

  private Presence presence() {
    if (presence == null) {
      double[] everywhere = new double[routes.size()];
      Arrays.fill(everywhere, 1);
      presence = new Presence(routes, everywhere);
    }
    return presence;
  }
}
