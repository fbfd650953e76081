package org.sojourn.internal.claim.reading;

import java.util.stream.LongStream;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.ParameterAxis;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.internal.claim.evaluation.Term;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** Reads one entry of {@code for}. */
final class AxisReader {
  /** Whole numbers are each tried if there are at most this many, and otherwise searched. */
  private static final int MAX_ENUMERATED = 2_000;

  private AxisReader() {}

  static ParameterAxis read(Entry entry, Symbol symbol, SymbolTable symbols) {
    YamlNode value = entry.value();
    boolean whole = value instanceof Mapping;
    YamlNode range = whole ? value.fields("integers").required("integers") : value;
    if (range.items().size() == 1 && range.items().get(0).text().contains("..")) {
      return range(range.items().get(0).scalar(), whole, symbol, symbols);
    }
    if (whole) {
      throw range.fault("write a range of whole numbers, as in 1..6");
    }
    for (YamlNode item : VariantReader.nonEmpty(value)) {
      if (item.text().contains("..")) {
        throw item.fault("a list holds single values; give this range a claim of its own");
      }
    }
    return new ParameterAxis.Listed(
        symbol, value.items().stream().map(item -> symbols.compile(Formula.of(item))).toList());
  }

  private static ParameterAxis range(
      Scalar text, boolean whole, Symbol symbol, SymbolTable symbols) {
    int dots = text.text().indexOf("..");
    if (text.text().contains("...")) {
      throw text.fault("write a range with two dots and leading zeros, as in 0..0.5");
    }
    Formula from = new Formula(text, 0, dots);
    Formula to = new Formula(text, dots + 2, text.text().length());
    if (from.tree() instanceof Literal low && to.tree() instanceof Literal high) {
      double first = whole ? Math.ceil(low.value()) : low.value();
      if (first > high.value()) {
        throw text.fault("the range is empty; write its lower end first");
      }
      if (whole && high.value() - first < MAX_ENUMERATED) {
        return new ParameterAxis.Listed(
            symbol,
            LongStream.rangeClosed(0, (long) (high.value() - first))
                .<Term>mapToObj(k -> (point, locals) -> Ball.of(first + (double) k))
                .toList());
      }
    }
    return new ParameterAxis.Range(symbol, symbols.compile(from), symbols.compile(to), whole);
  }
}
