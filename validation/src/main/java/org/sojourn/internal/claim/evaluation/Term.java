package org.sojourn.internal.claim.evaluation;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.ball.Ball;

/** A compiled expression. Where it has no value it returns {@link Ball#UNDEFINED}. */
@FunctionalInterface
public interface Term {
  Ball at(ParameterPoint point, @Nullable Locals locals);

  default Ball at(ParameterPoint point) {
    return at(point, null);
  }

  /** The values of dummy variables and of a function's arguments, innermost first. */
  record Locals(Ball value, @Nullable Locals outer) {
    static @Nullable Locals of(List<Ball> arguments) {
      Locals locals = null;
      for (Ball argument : arguments) {
        locals = new Locals(argument, locals);
      }
      return locals;
    }

    public static Ball get(@Nullable Locals innermost, int depth) {
      Locals locals = Objects.requireNonNull(innermost);
      return depth == 0 ? locals.value : get(locals.outer, depth - 1);
    }
  }
}
