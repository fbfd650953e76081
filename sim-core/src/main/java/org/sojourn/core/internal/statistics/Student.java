package org.sojourn.core.internal.statistics;

import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.StudentDist;

/** Two-sided critical values. */
public final class Student {
  private Student() {}

  /** Returns the z that a standard normal exceeds in size with probability 1 − confidence. */
  public static double normal(double confidence) {
    return -NormalDist.inverseF01((1 - confidence) / 2);
  }

  /** Returns the same for Student's t, with the degrees of freedom rounded down to 1 or more. */
  public static double critical(double confidence, double degreesOfFreedom) {
    return -StudentDist.inverseF((int) Math.max(1, degreesOfFreedom), (1 - confidence) / 2);
  }
}
