package org.sojourn.core.internal.text;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Who reads a message, and so whether its advice names a flag or a method. A message may arise far
 * below the public method that the commands and Java callers share, so the caller belongs to the
 * thread, and to the threads that it starts. It changes words and nothing else.
 */
public enum Caller {
  /** A Java program, which is the caller unless another is named. */
  JAVA,
  /** The {@code sojourn} command. */
  COMMAND_LINE;

  private static final ThreadLocal<@Nullable Caller> CURRENT = new InheritableThreadLocal<>();

  /** Does some work for this caller. */
  public <T> T during(Supplier<T> work) {
    Caller outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Returns whichever of two wordings suits the present caller. */
  public static <T> T choose(T forCommandLine, T forJava) {
    return CURRENT.get() == COMMAND_LINE ? forCommandLine : forJava;
  }
}
