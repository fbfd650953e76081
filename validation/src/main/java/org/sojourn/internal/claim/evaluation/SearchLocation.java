package org.sojourn.internal.claim.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where to try a claim.
 *
 * @param cell the number of a combination of a model, a table row and the listed values
 * @param shares how far along each range, from 0 to 1
 * @param pinned for each range, a value that overrides its share, or NaN
 */
public record SearchLocation(int cell, List<Double> shares, List<Double> pinned) {
  public static SearchLocation of(int cell, List<Double> shares) {
    return new SearchLocation(cell, shares, Collections.nCopies(shares.size(), Double.NaN));
  }

  public SearchLocation withShare(int range, double share) {
    return new SearchLocation(
        cell,
        replaced(shares, range, Math.min(1, Math.max(0, share))),
        replaced(pinned, range, Double.NaN));
  }

  public SearchLocation withValue(int range, double value) {
    return new SearchLocation(cell, shares, replaced(pinned, range, value));
  }

  /** Whether this is at an end of some range. */
  public boolean isOnEdge() {
    return shares.contains(0.0) || shares.contains(1.0);
  }

  private static List<Double> replaced(List<Double> list, int index, double value) {
    List<Double> copy = new ArrayList<>(list);
    copy.set(index, value);
    return copy;
  }
}
