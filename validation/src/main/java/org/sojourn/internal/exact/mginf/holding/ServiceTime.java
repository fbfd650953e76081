package org.sojourn.internal.exact.mginf.holding;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;

/** A stay of one service. */
public final class ServiceTime implements HoldingTime {
  private final Law law;
  private final LawStatistics statistics;
  private final double rate;
  private @Nullable LawFunctions functions;

  /** Takes the arrival rate only to know where a law with very many atoms must be kept finest. */
  public ServiceTime(Law law, double rate) {
    this.law = law;
    this.rate = rate;
    statistics = new LawStatistics(law);
  }

  public Law law() {
    return law;
  }

  public LawStatistics statistics() {
    return statistics;
  }

  @Override
  public Marginal marginal() {
    return statistics.marginal("the service law");
  }

  @Override
  public Approximation cdf(double t) {
    return statistics.cdf(t);
  }

  @Override
  public Approximation survival(double t) {
    return statistics.survival(t);
  }

  @Override
  public Approximation limitedMean(double t) {
    return Approximation.relative(law.limitedMean(t), LawStatistics.FUNCTION_ERROR);
  }

  @Override
  public double atomNear(double t) {
    return statistics.atomNear(t);
  }

  @Override
  public LawFunctions functions() {
    if (functions == null) {
      functions =
          law.atoms().size() > AtomTable.MAX_INTEGRATED && law.isAtomic()
              ? AtomMerger.merge(law.atoms(), rate, 0)
              : new Whole(law);
    }
    return functions;
  }

  private static final class Whole implements LawFunctions {
    private final Law law;
    private final double[] breakpoints;

    Whole(Law law) {
      this.law = law;
      breakpoints = law.breakpoints().stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public double cumulative(double t) {
      return law.cumulativeProbability(t);
    }

    @Override
    public double survival(double t) {
      return law.survivalProbability(t);
    }

    @Override
    public double limitedMean(double t) {
      return law.limitedMean(t);
    }

    @Override
    public double stopLoss(double t) {
      return law.stopLoss(t);
    }

    @Override
    public double[] breakpoints() {
      return breakpoints;
    }

    @Override
    public boolean isExact() {
      return true;
    }
  }
}
