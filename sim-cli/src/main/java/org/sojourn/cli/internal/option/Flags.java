package org.sojourn.cli.internal.option;

import java.util.function.Supplier;
import org.sojourn.core.InputException;

/** Ties a refusal to the flag that caused it. */
public final class Flags {
  private Flags() {}

  /** Returns the reader's value, or throws its {@link InputException} with the flag in front. */
  public static <T> T read(String flag, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InputException e) {
      throw e.at(flag);
    }
  }
}
