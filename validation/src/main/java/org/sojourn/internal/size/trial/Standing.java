package org.sojourn.internal.size.trial;

import org.sojourn.model.Target;

/** What is known of one target, or of several together, under one staffing. */
public enum Standing {
  MET,
  MISSED,
  OPEN;

  /** Returns the standing of a target whose metric lies within these ends. */
  static Standing within(Target target, double low, double high) {
    boolean atLow = target.isMetBy(low);
    return atLow != target.isMetBy(high) ? OPEN : atLow ? MET : MISSED;
  }

  /** Returns the standing of two targets together. */
  Standing and(Standing other) {
    return this == MISSED || other == MISSED ? MISSED : this == MET ? other : OPEN;
  }
}
