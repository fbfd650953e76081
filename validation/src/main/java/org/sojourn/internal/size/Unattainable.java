package org.sojourn.internal.size;

import org.sojourn.core.InputException;
import org.sojourn.model.Target;

/** The cause of the refusal of targets that no count meets, by which a sweep marks the point. */
public final class Unattainable extends Exception {
  private static final long serialVersionUID = 1L;

  private Unattainable() {}

  static InputException because(String message) {
    return new InputException(message, new Unattainable());
  }

  static InputException because(Target target, String reason) {
    return because("no number of servers meets " + target + ": " + reason);
  }

  /** Whether a refusal is of this kind. */
  public static boolean isCauseOf(InputException refusal) {
    return refusal.getCause() instanceof Unattainable;
  }
}
