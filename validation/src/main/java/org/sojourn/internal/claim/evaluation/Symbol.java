package org.sojourn.internal.claim.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.yaml.YamlNode;

/** A parameter, or a value or function of {@code let}. Each claim has symbols of its own. */
public final class Symbol {
  public final String name;
  public final YamlNode key;

  /** The symbol's place in a {@link ParameterPoint}. */
  final int slot;

  /** A function's arguments; empty for a value. */
  public final List<String> arguments;

  /** The definition as written; null for a parameter. */
  public final @Nullable Formula formula;

  /** The definition, once compiled. Uses look it up late, so that a function may call itself. */
  public @Nullable Term body;

  /** The number of parts in the definition. */
  public int size;

  public Symbol(
      String name, YamlNode key, int slot, List<String> arguments, @Nullable Formula formula) {
    this.name = name;
    this.key = key;
    this.slot = slot;
    this.arguments = arguments;
    this.formula = formula;
  }
}
