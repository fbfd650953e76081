package org.sojourn.internal.claim.evaluation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.syntax.ModelSource;

/** One of the models that a claim ranges over. It caches, and is not thread-safe. */
public final class ModelVariant {
  private static final int MAX_KEPT = 64;

  /** Builds the model from the values that it depends on, or throws {@link InputException}. */
  @FunctionalInterface
  public interface Recipe {
    Model build(Map<String, Double> inputs);
  }

  private final Map<String, String> choices;
  private final @Nullable Recipe recipe;
  private final List<Symbol> inputs;
  private final Optional<Path> file;
  private final Map<Map<String, Double>, ModelInstance> recent =
      new LinkedHashMap<>(16, 0.75f, true);

  /**
   * Describes a model.
   *
   * @param choices the alternatives that set this variant apart
   * @param inputs the symbols among {@link ModelSource#variables()}
   * @param file the model's own file, if it has one
   */
  public ModelVariant(
      Map<String, String> choices,
      @Nullable Recipe recipe,
      List<Symbol> inputs,
      Optional<Path> file) {
    this.choices = choices;
    this.recipe = recipe;
    this.inputs = inputs;
    this.file = file;
  }

  /** Returns the one variant of a pure identity. */
  public static ModelVariant withoutModel() {
    return new ModelVariant(Map.of(), null, List.of(), Optional.empty());
  }

  public Map<String, String> choices() {
    return choices;
  }

  public Optional<Path> file() {
    return file;
  }

  /** Returns the values that the claim sets. A model file's other parameters keep their own. */
  Map<String, Double> inputsAt(ParameterPoint point) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Symbol symbol : inputs) {
      if (symbol.formula != null || symbol.body == null || point.isGiven(symbol)) {
        values.put(symbol.name, point.value(symbol).value());
      }
    }
    return values;
  }

  ModelInstance build(Map<String, Double> values) {
    ModelInstance instance =
        recent.computeIfAbsent(
            values, key -> ModelInstance.of(Objects.requireNonNull(recipe).build(key)));
    if (recent.size() > MAX_KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return instance;
  }

  /** Frees the solvers' tables. */
  public void forget() {
    recent.clear();
  }
}
