package org.sojourn.core.internal.text;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries a doubt about how a file was read to the user. A claim names a model, which names a law,
 * which names a data file, and none of them has a place for notes; so these go to the platform's
 * logger {@code org.sojourn}, unless a caller further out asks for them.
 */
public final class ReadingWarnings {
  private static final ThreadLocal<@Nullable Consumer<String>> RECEIVER =
      new InheritableThreadLocal<>();

  private ReadingWarnings() {}

  /**
   * Does some work, and passes on the warnings of this thread and of the threads that it starts.
   */
  public static <T> T sendTo(Consumer<String> receiver, Supplier<T> work) {
    Consumer<String> outer = RECEIVER.get();
    RECEIVER.set(receiver);
    try {
      return work.get();
    } finally {
      RECEIVER.set(outer);
    }
  }

  /** Gives a warning. */
  public static void warn(String message) {
    Consumer<String> receiver = RECEIVER.get();
    if (receiver == null) {
      System.getLogger("org.sojourn").log(System.Logger.Level.WARNING, message);
    } else {
      receiver.accept(message);
    }
  }
}
