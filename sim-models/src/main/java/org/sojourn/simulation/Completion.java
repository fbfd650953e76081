package org.sojourn.simulation;

/** Why a run ended. Later releases may add constants. */
public enum Completion {
  /** It reached the precision or the count asked for. */
  COMPLETE,
  /** The budget ran out, or a metric cannot be brought to the precision asked for. */
  PRECISION_NOT_REACHED,
  /** It was interrupted; the results are those so far. */
  INTERRUPTED
}
