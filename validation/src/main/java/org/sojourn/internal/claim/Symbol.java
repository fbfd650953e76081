package org.sojourn.internal.claim;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.yaml.YamlNode;

/** A parameter, or a value or function of {@code let}. Each claim has symbols of its own. */
final class Symbol {
  final String name;
  final YamlNode key;

  /** The symbol's place in a {@link Point}. */
  final int slot;

  /** A function's arguments; empty for a value. */
  final List<String> arguments;

  /** The definition as written; null for a parameter. */
  final @Nullable Formula formula;

  /** The definition, once compiled. Uses look it up late, so that a function may call itself. */
  @Nullable Term body;

  /** The number of parts in the definition. */
  int size;

  Symbol(String name, YamlNode key, int slot, List<String> arguments, @Nullable Formula formula) {
    this.name = name;
    this.key = key;
    this.slot = slot;
    this.arguments = arguments;
    this.formula = formula;
  }
}
