package org.sojourn.core.internal.law;

import java.nio.file.Path;
import java.util.Map;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.core.internal.law.catalogue.Catalogue;
import org.sojourn.core.internal.law.catalogue.WrittenArgument;

/** Reads a law from text, as the model reader in the module above does. */
public final class LawText {
  private LawText() {}

  public static Law parse(String text) {
    return parse(text, Path.of(""));
  }

  public static Law parse(String text, Path baseDirectory) {
    return law((Expression.Call) ExpressionParser.parse(text), baseDirectory);
  }

  private static Law law(Expression.Call call, Path baseDirectory) {
    return Catalogue.create(
        call.name(),
        call.arguments().stream()
            .map(a -> new WrittenArgument(a.name(), value(a.value())))
            .toList(),
        baseDirectory);
  }

  private static Object value(Expression expression) {
    if (expression instanceof Expression.Sequence list) {
      return list.items().stream().map(LawText::value).toList();
    }
    if (expression instanceof Expression.Call call && Catalogue.names().contains(call.name())) {
      return law(call, Path.of(""));
    }
    return expression instanceof Expression.Text text
        ? text.value()
        : Arithmetic.evaluate(expression, Map.of());
  }
}
