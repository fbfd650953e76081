package org.sojourn.core.internal.expression;

import java.util.OptionalInt;
import org.sojourn.core.InputException;

/**
 * The place of a fault within an expression. It travels as the cause of an ordinary {@link
 * InputException}, so only a reader that can turn it into a line and column need know of it.
 */
public final class ExpressionFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;

  private ExpressionFault(int offset) {
    super("at offset " + offset, null, false, false);
    this.offset = offset;
  }

  /** Returns bad input at this offset, in chars from 0. The message does not repeat the offset. */
  public static InputException at(int offset, String message) {
    return new InputException(message, new ExpressionFault(offset));
  }

  /** Returns the offset that a fault carries, if it arose in an expression. */
  public static OptionalInt offsetOf(InputException fault) {
    for (Throwable cause = fault.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof ExpressionFault place) {
        return OptionalInt.of(place.offset);
      }
    }
    return OptionalInt.empty();
  }
}
