package org.sojourn.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression.Argument;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Comparison;
import org.sojourn.core.internal.expression.Expression.Dotted;
import org.sojourn.core.internal.expression.Expression.Labelled;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Negation;
import org.sojourn.core.internal.expression.Expression.Operator;
import org.sojourn.core.internal.expression.Expression.Relation;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Text;
import org.sojourn.core.internal.expression.Tokens.Kind;
import org.sojourn.core.internal.expression.Tokens.Token;

/**
 * Parses the one language of distributions, metrics and claims.
 *
 * <p>From loosest to tightest: {@code or}, {@code and}, comparisons, {@code + -}, {@code * /}, a
 * leading sign, {@code ^} (from the right), {@code !}. So {@code -x^2} is {@code -(x^2)}. Faults
 * carry their offset: see {@link ExpressionFault}.
 */
public final class ExpressionParser {
  /** The most characters in an expression that a user wrote. */
  public static final int MAX_LENGTH = 1_000_000;

  // These two bound the height of a tree, so that code which walks one cannot exhaust its stack.
  private static final int MAX_DEPTH = 100;
  private static final int MAX_OPERATORS = 1000;

  private final Tokens tokens;
  private Token token;
  private @Nullable Token following;
  private int depth;
  private int operators;

  private ExpressionParser(String text) {
    tokens = new Tokens(text);
    token = tokens.next();
  }

  /** Parses text of at most {@link #MAX_LENGTH} characters. */
  public static Expression parse(String text) {
    return parse(text, MAX_LENGTH);
  }

  /** Parses text under another limit on its length, such as a law with its data inline. */
  public static Expression parse(String text, int longest) {
    if (text.length() > longest) {
      throw ExpressionFault.at(
          0, "the expression has " + text.length() + " characters; shorten it to " + longest);
    }
    ExpressionParser parser = new ExpressionParser(text);
    if (parser.token.kind() == Kind.END) {
      throw ExpressionFault.at(0, "the expression is blank; write a value");
    }
    Expression expression = parser.disjunction();
    if (parser.token.kind() != Kind.END) {
      throw parser.unexpected("an operator or the end");
    }
    return expression;
  }

  private Expression disjunction() {
    Expression left = conjunction();
    while (token.isWord("or") || token.is("||")) {
      takeOperator();
      left = new Binary(Operator.OR, left, conjunction());
    }
    return left;
  }

  private Expression conjunction() {
    Expression left = comparison();
    while (token.isWord("and") || token.is("&&")) {
      takeOperator();
      left = new Binary(Operator.AND, left, comparison());
    }
    return left;
  }

  private Expression comparison() {
    Expression first = sum();
    if (relation() == null) {
      return first;
    }
    List<Expression> operands = new ArrayList<>(List.of(first));
    List<Relation> relations = new ArrayList<>();
    for (Relation relation = relation(); relation != null; relation = relation()) {
      takeOperator();
      relations.add(relation);
      operands.add(sum());
    }
    return new Comparison(List.copyOf(operands), List.copyOf(relations));
  }

  private @Nullable Relation relation() {
    return switch (token.kind() == Kind.SYMBOL ? token.text() : "") {
      case "=", "==" -> Relation.EQUAL;
      case "!=" -> Relation.UNEQUAL;
      case "<" -> Relation.LESS;
      case "<=" -> Relation.AT_MOST;
      case ">" -> Relation.GREATER;
      case ">=" -> Relation.AT_LEAST;
      default -> null;
    };
  }

  private Expression sum() {
    Expression left = product();
    while (token.is("+") || token.is("-")) {
      left = new Binary(takeOperator().is("+") ? Operator.ADD : Operator.SUBTRACT, left, product());
    }
    return left;
  }

  private Expression product() {
    Expression left = signed();
    while (token.is("*") || token.is("/")) {
      Operator operator = takeOperator().is("*") ? Operator.MULTIPLY : Operator.DIVIDE;
      left = new Binary(operator, left, signed());
    }
    return left;
  }

  private Expression signed() {
    if (++depth > MAX_DEPTH) {
      throw ExpressionFault.at(
          token.offset(), "the expression nests more than " + MAX_DEPTH + " deep; simplify it");
    }
    Expression result;
    if (token.is("-") || token.is("+")) {
      Token sign = take();
      result = sign.is("+") ? signed() : negated(signed(), sign.offset());
    } else {
      result = power();
    }
    depth--;
    return result;
  }

  private static Expression negated(Expression operand, int offset) {
    return operand instanceof Literal literal
        ? new Literal(-literal.value(), offset)
        : new Negation(operand, offset);
  }

  private Expression power() {
    Expression base = timed(primary());
    while (token.is("!") || token.kind() == Kind.SUPERSCRIPT) {
      Token suffix = takeOperator();
      if (suffix.is("!") && token.is("!")) {
        throw ExpressionFault.at(suffix.offset(), "write a double factorial as a product");
      }
      base =
          suffix.is("!")
              ? new Call(
                  "factorial", List.of(new Argument(null, base, base.offset())), base.offset())
              : new Binary(Operator.POWER, base, literal(suffix));
    }
    if (token.is("^")) {
      takeOperator();
      return new Binary(Operator.POWER, base, signed());
    }
    return base;
  }

  /** Arithmetic after a time could belong to the time or to the metric, so it is refused. */
  private Expression timed(Expression subject) {
    if (!token.isWord("at") && !token.isWord("during")) {
      return subject;
    }
    boolean stretch = takeOperator().isWord("during");
    Expression from = time();
    Expression to = null;
    if (stretch) {
      if (!token.is("..")) {
        throw ExpressionFault.at(
            token.offset(), "write a stretch as in 'during 9..10' or 'during a..(a + 1)'");
      }
      take();
      to = time();
    }
    if (Stream.of("+", "-", "*", "/", "^").anyMatch(token::is)) {
      throw ExpressionFault.at(
          token.offset(),
          "this may belong to the time or to the metric; write 'at (T/2)', or '(mean(in_system) at T)/2'");
    }
    return new Expression.Timed(subject, from, to);
  }

  private Expression time() {
    if (token.is("-")) {
      throw ExpressionFault.at(token.offset(), "a time must be 0 or more");
    }
    return primary();
  }

  private Expression primary() {
    if (token.kind() == Kind.NUMBER) {
      return literal(take());
    }
    if (token.kind() == Kind.NAME || token.kind() == Kind.TEXT) {
      return word(take());
    }
    if (token.is("[")) {
      int offset = take().offset();
      return new Sequence(separated(this::disjunction, "]"), offset);
    }
    if (!token.is("(")) {
      throw unexpected("a number, a name or '('");
    }
    take();
    Expression inner = disjunction();
    if (!token.is(")")) {
      throw unexpected("')'");
    }
    take();
    return inner;
  }

  private static Literal literal(Token number) {
    double value = Double.parseDouble(number.text());
    if (Double.isInfinite(value)) {
      throw ExpressionFault.at(number.offset(), "this number is too large; keep below 1.79e308");
    }
    return new Literal(value, number.offset());
  }

  private Expression word(Token word) {
    boolean quoted = word.kind() == Kind.TEXT;
    if (token.is(".")) {
      take();
      if (token.kind() != Kind.NAME) {
        throw unexpected("a name after the dot");
      }
      Expression member = nameOrCall(take());
      return member instanceof Labelled labelled
          ? new Labelled(
              new Dotted(unquoted(word), labelled.subject(), word.offset()), labelled.label())
          : new Dotted(unquoted(word), member, word.offset());
    }
    // Text is mostly paths, so its backslashes stay: \\server\logs\new.csv means what it says.
    return quoted ? new Text(word.text().replace("\\\"", "\""), word.offset()) : nameOrCall(word);
  }

  private static String unquoted(Token word) {
    return word.kind() == Kind.TEXT ? word.text().replaceAll("\\\\([\\\\\"'])", "$1") : word.text();
  }

  /** A label may stand before a call's arguments or after them. */
  private Expression nameOrCall(Token name) {
    String label = label();
    Expression word = new Name(name.text(), name.offset());
    if (token.is("(")) {
      take();
      word = new Call(name.text(), separated(this::argument, ")"), name.offset());
      label = label == null ? label() : label;
    }
    return label == null ? word : new Labelled(word, label);
  }

  private @Nullable String label() {
    if (!token.is("[")) {
      return null;
    }
    take();
    if (token.kind() != Kind.NAME && token.kind() != Kind.TEXT && token.kind() != Kind.NUMBER) {
      throw unexpected("a name in the brackets");
    }
    String label = unquoted(take());
    if (!token.is("]")) {
      throw ExpressionFault.at(
          token.offset(), "expected ']' after one name; quote a name that has spaces or hyphens");
    }
    take();
    return label;
  }

  private Argument argument() {
    int offset = token.offset();
    String name = null;
    if (token.kind() == Kind.NAME && peek().is("=")) {
      name = take().text();
      take();
    }
    return new Argument(name, disjunction(), offset);
  }

  private <T> List<T> separated(Supplier<T> item, String closer) {
    List<T> items = new ArrayList<>();
    int before = operators;
    int most = before;
    while (!token.is(closer)) {
      operators = before; // Items stand side by side, so only the tallest adds to the height.
      items.add(item.get());
      most = Math.max(most, operators);
      if (token.is(",")) {
        take();
      } else if (!token.is(closer)) {
        throw unexpected("',' or '" + closer + "'");
      }
    }
    take();
    operators = most;
    return List.copyOf(items);
  }

  private Token takeOperator() {
    if (++operators > MAX_OPERATORS) {
      throw ExpressionFault.at(
          token.offset(),
          "the expression has more than " + MAX_OPERATORS + " operators; simplify it");
    }
    return take();
  }

  private Token take() {
    Token taken = token;
    token = peek();
    following = null;
    return taken;
  }

  private Token peek() {
    if (following == null) {
      following = tokens.next();
    }
    return following;
  }

  private InputException unexpected(String wanted) {
    String text = token.text().length() > 40 ? token.text().substring(0, 40) + "…" : token.text();
    String found = token.kind() == Kind.END ? "the expression ends" : "found '" + text + "'";
    boolean operand = token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || token.is("(");
    return ExpressionFault.at(
        token.offset(),
        "expected " + wanted + ", but " + found + (operand ? "; write a product with *" : ""));
  }
}
