package org.sojourn.internal.claim.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;

/** The names that one claim can use. A definition is compiled when something first uses it. */
final class SymbolTable {
  private static final int MAX_NAMES = 1000;

  private final Map<String, Symbol> byName = new LinkedHashMap<>();
  private final Set<Symbol> used = new HashSet<>();
  private final Deque<Symbol> uncompiled = new ArrayDeque<>();
  private final boolean hasModel;

  SymbolTable(boolean hasModel) {
    this.hasModel = hasModel;
  }

  boolean hasModel() {
    return hasModel;
  }

  int count() {
    return byName.size();
  }

  List<String> names() {
    return List.copyOf(byName.keySet());
  }

  Optional<Symbol> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Declares the parameter that a key of {@code for} or {@code at} names. */
  Symbol parameter(Entry entry) {
    if (!(Formula.of(entry.key()).tree() instanceof Name name)) {
      throw entry
          .key()
          .fault(
              Names.quoted(entry.name())
                  + " cannot name a parameter; use letters, digits and _, and write decimals with"
                  + " a point");
    }
    return parameter(name.name(), entry.key());
  }

  Symbol parameter(String name, YamlNode place) {
    return add(name, place, List.of(), null);
  }

  /** Declares an entry of a claim's own {@code let}, which is checked even if nothing uses it. */
  void define(Entry entry) {
    use(declare(new Definition(entry)));
  }

  /** Declares an entry of the file's {@code let}, unless the claim has that name already. */
  void offer(Definition definition) {
    if (!byName.containsKey(definition.name())) {
      declare(definition);
    }
  }

  private Symbol declare(Definition definition) {
    return add(definition.name(), definition.key(), definition.arguments(), definition.formula());
  }

  private Symbol add(String name, YamlNode key, List<String> arguments, @Nullable Formula formula) {
    Symbol symbol = new Symbol(name, key, byName.size(), arguments, formula);
    Symbol earlier = byName.putIfAbsent(name, symbol);
    if (earlier != null) {
      throw key.fault(
          Names.quoted(name)
              + " is already defined on line "
              + earlier.key.place().line()
              + "; keep one");
    }
    if (byName.size() > MAX_NAMES) {
      throw key.fault("a claim may have at most " + MAX_NAMES + " names; split it");
    }
    return symbol;
  }

  /** Notes that a symbol's definition is needed. */
  Symbol use(Symbol symbol) {
    if (used.add(symbol)) {
      uncompiled.add(symbol);
    }
    return symbol;
  }

  Term compile(Formula formula) {
    return compile(formula, formula.tree());
  }

  /** Compiles a part of a formula, and every definition that is now known to be needed. */
  Term compile(Formula formula, Expression part) {
    return compile(formula, part, List.of());
  }

  /** Does the same where some dummy variables are defined. */
  Term compile(Formula formula, Expression part, List<String> dummies) {
    Term term = new FormulaCompiler(this, formula, dummies).run(part);
    while (!uncompiled.isEmpty()) {
      Symbol symbol = uncompiled.remove();
      if (symbol.formula != null) {
        FormulaCompiler compiler = new FormulaCompiler(this, symbol.formula, symbol.arguments);
        symbol.body = compiler.run(symbol.formula.tree());
        symbol.size = compiler.size();
      }
    }
    return term;
  }
}
