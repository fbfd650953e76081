package org.sojourn.core;

import org.jspecify.annotations.Nullable;

/** Bad input. The message names the place, the cause and the mend, and is fit to show a user. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Reports bad input with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Reports bad input that another exception revealed. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Returns this fault with a place, such as {@code repair.yaml:7}, before its message. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
