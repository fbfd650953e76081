package org.sojourn.core.internal.statistics;

/**
 * How far the groups behind an estimate can be trusted to show its error.
 *
 * @param groups the groups that observed anything
 * @param varied those that differ from the commonest extreme: in effect, that saw a rare event
 * @param degreesOfFreedom degrees of freedom, allowing for groups of unequal weight
 * @param skew the skewness of the estimate itself, between −1 and 1
 * @param effective (Σd²)²/Σd⁴ over the residuals d: about how many groups make up the variance
 */
public record GroupDiagnostics(
    int groups, int varied, double degreesOfFreedom, double skew, double effective) {
  /** No observation. */
  public static final GroupDiagnostics NONE = new GroupDiagnostics(0, 0, 0, 0, 0);

  /** Returns the relative standard error of the estimated variance. */
  public double varianceNoise() {
    return varied == 0 ? 0 : Math.sqrt(Math.max(0, 1 / effective - 1.0 / groups));
  }
}
