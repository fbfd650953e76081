package org.sojourn;

import java.util.Locale;

/** What checking a claim found. */
public enum ClaimVerdict {
  /** True, within the error of its two sides, at every point tried. That is not a proof. */
  HOLDS,
  /** False at some point, by more than the error of its two sides. */
  REFUTED,
  /** Neither could be shown. */
  UNDECIDED;

  /** Returns the word used in claim files and in output, such as {@code holds}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
