package org.sojourn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.simulation.internal.request.LossPilot;

/**
 * A family of models on a grid of named values. It is immutable, and safe to share between threads.
 *
 * <p>A point whose model has no steady state is marked, and the others are still answered. Any
 * other fault at any point refuses the whole sweep, before anything is run.
 */
public final class Sweep {
  private static final int MAX_POINTS = 10_000;

  private final Function<Map<String, Double>, Model> models;
  private final List<Map<String, Double>> grid;
  private @Nullable List<Point> points;

  private Sweep(Function<Map<String, Double>, Model> models, List<Map<String, Double>> grid) {
    this.models = models;
    this.grid = grid;
  }

  /**
   * Returns a sweep that varies nothing yet, and so has one point.
   *
   * @param models builds the model for a point's values, and lets any {@link InputException} pass
   */
  public static Sweep of(Function<Map<String, Double>, Model> models) {
    return new Sweep(models, List.of(Map.of()));
  }

  /** Returns the sweep with one more axis, which varies fastest. It may have 10,000 points. */
  public Sweep with(String name, double... values) {
    if (values.length == 0) {
      throw new InputException("'" + name + "' has no values; give it one or more");
    }
    if (grid.get(0).containsKey(name)) {
      throw new InputException("'" + name + "' is varied twice; keep one");
    }
    if ((long) grid.size() * values.length > MAX_POINTS) {
      throw new InputException("a sweep has at most " + MAX_POINTS + " cases; take longer steps");
    }
    List<Map<String, Double>> finer = new ArrayList<>();
    for (Map<String, Double> point : grid) {
      for (double value : values) {
        Map<String, Double> extended = new LinkedHashMap<>(point);
        extended.put(name, value);
        finer.add(Collections.unmodifiableMap(extended));
      }
    }
    return new Sweep(models, finer);
  }

  /**
   * Returns the points in order. The first call builds the models, and where stability depends on
   * losses that no formula gives, it measures them by a pilot with a fixed seed.
   *
   * @throws InputException if a model is malformed, or none is stable
   */
  public synchronized List<Point> points() {
    if (points == null) {
      List<InputException> refusals = new ArrayList<>();
      List<Point> built = grid.stream().map(values -> build(values, refusals)).toList();
      if (refusals.size() == grid.size()) {
        InputException first = refusals.get(0);
        throw grid.size() == 1 ? first : first.at("every point of the sweep is unstable");
      }
      points = built;
    }
    return points;
  }

  /** Builds one point. If it is refused as unstable, it is marked and the refusal is kept. */
  private Point build(Map<String, Double> values, List<InputException> refusals) {
    try {
      Model model = models.apply(values);
      LossPilot.requireStable(model);
      return new Point(values, model, null);
    } catch (InputException e) {
      InputException placed =
          values.isEmpty() ? e : e.at(Caller.choose("--vary ", "") + spell(values));
      String reason = NodeFault.instability(e).orElseThrow(() -> placed).reason();
      refusals.add(placed);
      return new Point(values, null, reason);
    }
  }

  private static String spell(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Numbers.rounded(entry.getValue(), 10))
        .collect(Collectors.joining(", "));
  }

  /** One place on the grid. It equals only itself, even if the grid repeats its values. */
  public static final class Point {
    private final Map<String, Double> values;
    private final @Nullable Model model;
    private final @Nullable String instability;

    private Point(Map<String, Double> values, @Nullable Model model, @Nullable String instability) {
      this.values = values;
      this.model = model;
      this.instability = instability;
    }

    /** Returns the value on each axis, in the order of the axes. */
    public Map<String, Double> values() {
      return values;
    }

    /** Returns the model, unless it is unstable. */
    public Optional<Model> model() {
      return Optional.ofNullable(model);
    }

    /** Returns why the model has no steady state, if it has none. */
    public Optional<String> instability() {
      return Optional.ofNullable(instability);
    }

    /** Returns the values, as in "load=0.8, servers=2". */
    @Override
    public String toString() {
      return spell(values);
    }
  }
}
