package org.sojourn.internal.exact.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first needed, and kept. */
public final class Memoized<T> implements Supplier<T> {
  private final Supplier<T> source;
  private @Nullable T value;

  private Memoized(Supplier<T> source) {
    this.source = source;
  }

  public static <T> Supplier<T> of(Supplier<T> source) {
    return new Memoized<>(source);
  }

  @Override
  public T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
