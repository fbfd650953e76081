package org.sojourn.internal.exact.varying;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.solver.Exact;

/** Counts a solver's work, so that a model which is too large is given up and not waited for. */
public final class WorkLimit {
  private final double most;
  private final String limit;
  private double spent;

  /** Unwinds a calculation that has passed its limit. */
  private static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;

    Reached(String limit) {
      super(limit, null, false, false);
    }
  }

  /** Takes the work allowed, and the words for it. */
  public WorkLimit(double most, String limit) {
    this.most = most;
    this.limit = limit;
  }

  /** Returns an answer, or else the limit that it reached. */
  public static Optional<ExactValue> within(Supplier<Optional<ExactValue>> answer) {
    try {
      return answer.get();
    } catch (Reached reached) {
      return Optional.of(Exact.beyondLimit(Objects.requireNonNull(reached.getMessage())));
    }
  }

  /** Gives up unless a size is within another limit. */
  public static void require(boolean isWithin, String limit) {
    if (!isWithin) {
      throw new Reached(limit);
    }
  }

  /** Gives up at once if this much more work would pass the limit. */
  public void expect(double work) {
    require(spent + work <= most, limit);
  }

  public void spend(double work) {
    spent += work;
    expect(0);
  }
}
