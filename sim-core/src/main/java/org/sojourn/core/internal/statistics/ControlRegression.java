package org.sojourn.core.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A ratio with control variates. The groups' numerators and denominators are each regressed on an
 * intercept and the controls, and the estimate is the ratio of the intercepts (Lavenberg and Welch,
 * 1981). Its bias and variance are the delete-one-group jackknife's, since the usual regression
 * errors assume groups of equal variance.
 *
 * <p>The controls are made orthonormal one by one, so that each can be examined and left out, which
 * a library's QR decomposition does not allow. One decomposition serves every ratio.
 */
public final class ControlRegression {
  /** A fit has at least this many groups for each coefficient. */
  public static final int GROUPS_PER_TERM = 4;

  /** What remains of a control is rounding if its squares are below this share of their scale. */
  private static final double DEPENDENT = 1e-12;

  /**
   * A control whose total is this many of its own standard errors from 0 has not shown its mean: it
   * lacks a rare draw, and would stand in for the intercept.
   */
  private static final double OFF_CENTRE = 5;

  /** A group with more leverage would be fitted exactly, and could not be deleted. */
  private static final double MAX_LEVERAGE = 0.995;

  private final int size;
  private final List<double[]> basis = new ArrayList<>();

  private final double[][] columns;
  private final boolean[] kept;
  private final double[] leverage;

  /** The weights of the groups in an intercept. */
  private final double[] intercept;

  /** The part of the constant vector that the controls do not span, of length 1. */
  private final double[] constant;

  /**
   * Decomposes the controls.
   *
   * @param terms about how many terms of variance 1 each control has summed
   */
  public ControlRegression(ControlGroups controls, double terms) {
    size = controls.size();
    leverage = new double[size];
    columns = controls.columns;
    kept = new boolean[columns.length];
    for (int k = 0; k < columns.length; k++) {
      kept[k] = admits(Arrays.copyOf(columns[k], size), terms);
    }
    constant = new double[size];
    Arrays.fill(constant, 1);
    basis.forEach(vector -> project(constant, vector));
    double length = Math.sqrt(dot(constant, constant));
    intercept = new double[size];
    for (int g = 0; g < size; g++) {
      constant[g] /= length;
      intercept[g] = constant[g] / length;
      leverage[g] += constant[g] * constant[g];
    }
  }

  private boolean admits(double[] column, double terms) {
    double scale = Math.max(terms, dot(column, column));
    basis.forEach(vector -> project(column, vector));
    double squares = dot(column, column);
    double total = 0;
    double greatest = 0;
    for (int g = 0; g < size; g++) {
      total += column[g];
      greatest = Math.max(greatest, leverage[g] + column[g] * column[g] / squares);
    }
    if (squares > DEPENDENT * scale
        && total * total <= OFF_CENTRE * OFF_CENTRE * squares
        && greatest <= MAX_LEVERAGE) {
      double perLength = 1 / Math.sqrt(squares);
      for (int g = 0; g < size; g++) {
        column[g] *= perLength;
        leverage[g] += column[g] * column[g];
      }
      basis.add(column);
      return true;
    }
    return false;
  }

  /** Whether a control is in the fit. */
  public boolean keeps(int control) {
    return kept[control];
  }

  /**
   * Returns the controlled ratio of the groups' first sums to their weights. It is empty if the
   * groups are too few, or if the controls leave nothing but rounding: either the ratio is a known
   * function of the inputs' means, or what else it depends on has not been seen.
   *
   * @param plain what the same groups show without controls
   * @param unfitted for each control, the error in its total that is due to draws too few to fit.
   *     All that the ratio moves by with so much of that control counts as error.
   */
  public Optional<RatioInference> ratio(Groups groups, GroupDiagnostics plain, double[] unfitted) {
    if (basis.isEmpty() || plain.groups() < GROUPS_PER_TERM * (basis.size() + 1)) {
      return Optional.empty();
    }
    double rough = groups.first() / groups.weight();
    double[] weights = Arrays.copyOf(groups.weights, size);
    double[] excess = Arrays.copyOf(groups.firsts, size);
    addMultiple(excess, -rough, weights);
    double weight = dot(intercept, weights);
    double shift = dot(intercept, excess) / weight;
    addMultiple(excess, -shift, weights);
    double further = 0;
    for (int k = 0; k < unfitted.length; k++) {
      further += unfitted[k] > 0 ? Math.pow(slope(excess, columns[k]) * unfitted[k], 2) : 0;
    }
    for (double[] vector : basis) {
      project(excess, vector);
      project(weights, vector);
    }
    project(weights, constant);
    double value = rough + shift;
    double[] changes = new double[size];
    for (int g = 0; g < size; g++) {
      double pull = intercept[g] / (1 - leverage[g]);
      double left = weight - pull * weights[g];
      changes[g] = left > 0 ? -pull * excess[g] / left / value : Double.NaN;
    }
    return value > 0
        ? jackknife(value, changes, Math.sqrt(further) / (size * weight * value), plain)
        : Optional.empty();
  }

  /** Returns the slope of a regression on one control alone; 0 if that does not vary. */
  private double slope(double[] response, double[] control) {
    double mean = Arrays.stream(control, 0, size).sum() / size;
    double products = 0;
    double squares = 0;
    for (int g = 0; g < size; g++) {
      products += response[g] * (control[g] - mean);
      squares += (control[g] - mean) * (control[g] - mean);
    }
    return squares > 0 ? products / squares : 0;
  }

  /** The changes on deleting each group, and the further error, are relative to the value. */
  private Optional<RatioInference> jackknife(
      double value, double[] changes, double further, GroupDiagnostics plain) {
    double mean = Arrays.stream(changes).sum() / size;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (double change : changes) {
      double d = mean - change;
      squares += d * d;
      cubes += d * d * d;
      fourths += d * d * d * d;
    }
    double sigma = Math.sqrt(squares);
    if (!(sigma > RatioInference.ROUNDING)) {
      return Optional.empty();
    }
    double skew = cubes / (squares * sigma);
    double freedom = Math.min(plain.degreesOfFreedom(), plain.groups() - 1 - basis.size());
    return Optional.of(
        new RatioInference(
            value * (1 - (size - 1) * mean),
            value * Math.sqrt(squares * (size - 1) / size + further * further),
            new GroupDiagnostics(
                plain.groups(), plain.varied(), freedom, skew, squares * squares / fourths),
            skew / 3));
  }

  /** Takes from a vector its part along one of length 1, and returns the size of that part. */
  private static double project(double[] vector, double[] unit) {
    double part = dot(vector, unit);
    addMultiple(vector, -part, unit);
    return part;
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
