package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.internal.network.StatisticDefinition.Form;

/** Merges a weight and two sums, for a smooth function of their ratios. */
final class RatioAccumulator implements MetricAccumulator {
  private final Groups groups = new Groups();
  private final Form form;
  private final double centre;

  /** The sums of a variance are taken about the centre. */
  RatioAccumulator(Form form, double centre) {
    this.form = form;
    this.centre = centre;
  }

  @Override
  public void add(BatchSums batchSums, int index) {
    groups.add(batchSums.weight(index), batchSums.first(index), batchSums.sum(index, 2));
  }

  @Override
  public double weight() {
    return groups.weight();
  }

  @Override
  public Inference inference() {
    if (form == Form.AVERAGE) {
      return RatioInference.of(groups, SmoothFunction.RATIO);
    }
    RatioInference inference =
        RatioInference.of(groups, form == Form.VARIANCE ? SmoothFunction.VARIANCE : this::rate);
    double rounding = RatioInference.ROUNDING * centre;
    if (groups.weight() == 0 || !(groups.second() <= rounding * rounding * groups.weight())) {
      return inference;
    }
    // The variable is constant, and its spread is only that of rounding.
    GroupDiagnostics seen = inference.diagnostics();
    return new RatioInference(
        0, 0, new GroupDiagnostics(seen.groups(), 0, seen.degreesOfFreedom(), 0, seen.groups()), 0);
  }

  @Override
  public Optional<Groups> ratio() {
    return form == Form.AVERAGE ? Optional.of(groups) : Optional.empty();
  }

  /** Var Z / E[Z]³. */
  private SmoothFunction.Tangent rate(double a, double b) {
    double mean = centre + a;
    double perCube = 1 / (mean * mean * mean);
    double rate = SmoothFunction.VARIANCE.at(a, b).value() * perCube;
    return new SmoothFunction.Tangent(rate, -2 * a * perCube - 3 * rate / mean, perCube);
  }

  @Override
  public double delayedShare() {
    return groups.second() / groups.weight();
  }

  /** A variance subtracts the squared mean, and so the square of that mean's error. */
  @Override
  public double curvature() {
    return form == Form.VARIANCE
        ? Math.pow(RatioInference.of(groups, SmoothFunction.RATIO).standardError(), 2)
        : 0;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    groups.write(out);
  }

  @Override
  public void read(DataInput in) throws IOException {
    groups.read(in);
  }
}
