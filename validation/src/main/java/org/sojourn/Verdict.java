package org.sojourn;

import java.util.Locale;

/** Whether simulation and theory agree, with a false-alarm rate of at most 0.1% for a whole run. */
public enum Verdict {
  /** The difference is within sampling error. */
  AGREES,
  /** The difference is too large to be sampling error. */
  DISAGREES;

  /** Returns the word that output shows. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
