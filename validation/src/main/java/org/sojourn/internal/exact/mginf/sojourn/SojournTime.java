package org.sojourn.internal.exact.mginf.sojourn;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.mginf.holding.AtomTable;
import org.sojourn.internal.exact.mginf.holding.HoldingTime;
import org.sojourn.internal.exact.mginf.holding.LawFunctions;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;

/** A customer's total service in a network, which with infinite servers is its sojourn. */
public final class SojournTime implements HoldingTime {
  public static final String INVERSION = "network sojourn transform, by Fourier inversion";

  private final CustomerRoutes routes;
  private final SojournMoments moments;
  private @Nullable OccupancyProbability occupancy;
  private @Nullable LawFunctions functions;

  public SojournTime(CustomerRoutes routes) {
    this.routes = routes;
    moments = new SojournMoments(routes);
  }

  @Override
  public Marginal marginal() {
    return new Marginal("traffic equations")
        .moments(moments::moment)
        .variance(moments::variance)
        .withServiceTail(tailIndex())
        .by("network sojourn transform")
        .transformInDoubles(this::transform)
        .by(INVERSION)
        .timeInDoubles(this::cdf, this::survival, this::quantile);
  }

  private double tailIndex() {
    return routes.services().stream().mapToDouble(s -> s.law().tailIndex()).min().orElseThrow();
  }

  /** Ferreira's formula, a·(I − diag(ĝ)P)⁻¹·diag(ĝ)·q, for starts a and exits q. */
  private Approximation transform(double s) {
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
    return Approximation.relative(results[1], CustomerRoutes.roundingError(routes.size()))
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
    if (t == 0 || moments.moment(1).isZero()) {
      return product(law -> law.cdf(0), law -> law.survival(0));
    }
    if (t * (1 + LawStatistics.TIE) < routes.shortestTime()) {
      return Approximation.exact(0);
    }
    return occupancy().chance(t).complement();
  }

  @Override
  public Approximation survival(double t) {
    return t == 0 || moments.moment(1).isZero() ? cdf(0).complement() : occupancy().chance(t);
  }

  private Approximation quantile(double p) {
    if (cdf(0).value() >= p) {
      return Approximation.exact(0);
    }
    // Where atoms are all there is, p may equal the distribution function over a whole stretch.
    AtomTable atoms = occupancy().paths().atoms();
    double atom = atoms.firstReaching(p - 1e-14);
    if (atoms.survival(-1) > 1 - 1e-12 && !Double.isNaN(atom) && p < 1 - 1e-9) {
      return Approximation.relative(atom, LawStatistics.TIE);
    }
    return atAtom(Quantiles.fromSurvival(this::survival, p, moments.moment(1).value()));
  }

  @Override
  public Approximation limitedMean(double t) {
    return occupancy().timeUpTo(t);
  }

  @Override
  public double atomNear(double t) {
    double atom = occupancy().paths().atoms().lastUpTo(t * (1 + LawStatistics.TIE));
    return atom >= t * (1 - LawStatistics.TIE) ? atom : t;
  }

  @Override
  public LawFunctions functions() {
    if (functions == null) {
      double second = tailIndex() > 2 ? moments.moment(2).value() : Double.POSITIVE_INFINITY;
      functions =
          new SojournFunctions(occupancy(), moments.moment(1).value(), second, survival(0).value());
    }
    return functions;
  }

  private OccupancyProbability occupancy() {
    if (occupancy == null) {
      double[] everywhere = new double[routes.size()];
      Arrays.fill(everywhere, 1);
      occupancy = new OccupancyProbability(routes, everywhere);
    }
    return occupancy;
  }
}
