package org.sojourn.simulation.internal.rare.replication;

import java.util.function.ToDoubleFunction;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Inference;

/**
 * A positive estimate that is close to a power of one average. Its limits are that power of the
 * limits of its linear part, so they keep the average's correction for skew.
 *
 * @param linear the inference on the estimate's root of that power, over its own value
 * @param allowance a relative error that is not random, which widens both sides
 */
public record PowerInference(double value, Inference linear, double power, double allowance)
    implements Inference {
  /** Estimates the function of the averages that has this logarithm. */
  public static Inference of(
      ReplicationSums sums, ToDoubleFunction<double[]> logarithm, double power, double allowance) {
    return new PowerInference(
        Math.exp(logarithm.applyAsDouble(sums.means())),
        sums.relative(means -> logarithm.applyAsDouble(means) / power),
        power,
        allowance);
  }

  @Override
  public double standardError() {
    return value * (Math.abs(power) * linear.standardError());
  }

  @Override
  public GroupDiagnostics diagnostics() {
    return linear.diagnostics();
  }

  @Override
  public double degreesOfFreedom() {
    return linear.degreesOfFreedom();
  }

  @Override
  public double limit(double t) {
    double root = Math.max(0, linear.limit(power > 0 ? t : -t));
    return value * Math.pow(root, power) * (1 + Math.signum(t) * allowance);
  }

  @Override
  public Inference afterSelection() {
    return new PowerInference(value, linear.afterSelection(), power, allowance);
  }
}
