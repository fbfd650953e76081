package org.sojourn.internal.claim.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.claim.evaluation.Term.Locals;

/** A value for each parameter, and what has been worked out from those values so far. */
public final class ParameterPoint {
  private static final int WORTH_REMEMBERING = 100;
  private static final int MAX_REMEMBERED = 100_000;

  private record Application(Symbol function, List<Ball> arguments) {}

  public final Evaluation evaluation;
  private final @Nullable Ball[] given;
  private final @Nullable Ball[] derived;
  private final boolean[] deriving;
  private final Map<Application, Ball> applications = new HashMap<>();
  private @Nullable ModelInstance instance;

  ParameterPoint(Evaluation evaluation, int symbols) {
    this(evaluation, new Ball[symbols]);
  }

  private ParameterPoint(Evaluation evaluation, @Nullable Ball[] given) {
    this.evaluation = evaluation;
    this.given = given;
    derived = new Ball[given.length];
    deriving = new boolean[given.length];
  }

  /** Returns the point where a symbol has another value. Definitions and the model follow it. */
  public ParameterPoint with(Symbol symbol, Ball value) {
    evaluation.spend(given.length);
    @Nullable Ball[] changed = given.clone();
    changed[symbol.slot] = value;
    return new ParameterPoint(evaluation, changed);
  }

  boolean isGiven(Symbol symbol) {
    return given[symbol.slot] != null;
  }

  public Ball value(Symbol symbol) {
    Ball value = isGiven(symbol) ? given[symbol.slot] : derived[symbol.slot];
    if (value == null) {
      if (deriving[symbol.slot]) {
        throw symbol.key.fault(
            Names.quoted(symbol.name) + " is defined in terms of itself; break the circle");
      }
      deriving[symbol.slot] = true;
      value = evaluate(symbol, null);
      deriving[symbol.slot] = false;
      derived[symbol.slot] = value;
    }
    return value;
  }

  /** Calls a function. Costly results are kept, so a recursion takes polynomial time. */
  public Ball apply(Symbol function, List<Ball> arguments) {
    Application application = new Application(function, arguments);
    Ball value = applications.isEmpty() ? null : applications.get(application);
    if (value == null) {
      long before = evaluation.work();
      value = evaluate(function, Locals.of(arguments));
      if (evaluation.work() - before > WORTH_REMEMBERING && applications.size() < MAX_REMEMBERED) {
        applications.put(application, value);
      }
    }
    return value;
  }

  private Ball evaluate(Symbol symbol, @Nullable Locals locals) {
    Term body = symbol.body;
    if (body == null) {
      throw symbol.key.fault(
          Names.quoted(symbol.name)
              + " is needed before it has a value; move it up in 'for', or use 'where' instead");
    }
    evaluation.enter(symbol);
    Ball value = body.at(this, locals);
    evaluation.leave(symbol);
    return value;
  }

  /** Returns where the model's service times gather, if anything has needed the model so far. */
  public double[] landmarks() {
    return instance == null ? new double[0] : instance.landmarks();
  }

  /** Returns the model, unless it cannot be built here. */
  public Optional<ModelInstance> instance() {
    if (instance == null) {
      instance = evaluation.build(this).orElse(null);
    }
    return Optional.ofNullable(instance);
  }
}
