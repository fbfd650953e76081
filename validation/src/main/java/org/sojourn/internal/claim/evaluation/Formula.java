package org.sojourn.internal.claim.evaluation;

import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** An expression in a claim file, which knows the line and column of each of its parts. */
public final class Formula {
  private static final Pattern DIVIDER = Pattern.compile("[<>=≤≥]+|\\band\\b");

  private final Scalar scalar;
  private final int start;
  private final Expression tree;

  /** Parses the part of a value between two offsets. */
  public Formula(Scalar scalar, int start, int end) {
    this.scalar = scalar;
    this.start = start;
    tree = placing(() -> ExpressionParser.parse(scalar.text().substring(start, end)));
  }

  public static Formula of(YamlNode node) {
    return new Formula(node.scalar(), 0, node.text().length());
  }

  public Expression tree() {
    return tree;
  }

  /** Returns the whole value on one line. */
  public String text() {
    return scalar.text().replaceAll("\\s+", " ");
  }

  /** Returns the text of one side of a comparison. It only labels a chart, so it may be rough. */
  public String side(Expression part) {
    Matcher divider = DIVIDER.matcher(scalar.text());
    int from = 0;
    int to = scalar.text().length();
    while (divider.find() && to == scalar.text().length()) {
      from = divider.end() <= part.offset() ? divider.end() : from;
      to = divider.end() <= part.offset() ? to : divider.start();
    }
    return scalar.text().substring(from, to).strip().replaceAll("\\s+", " ");
  }

  public String place(Expression part) {
    return scalar.placeOf(start + part.offset()).toString();
  }

  public InputException fault(Expression part, String message) {
    return new InputException(place(part) + ": " + message);
  }

  /** Runs a step that reads the tree, and gives any fault its line and column. */
  public <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(scalar.placeOf(start + ExpressionFault.offsetOf(e).orElse(0)).toString());
    }
  }
}
