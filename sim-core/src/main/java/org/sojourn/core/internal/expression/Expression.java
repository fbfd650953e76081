package org.sojourn.core.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed distribution, metric or formula. A tree is data: nothing in it can run code. */
public sealed interface Expression {
  /** Returns where this part begins in the parsed text, in chars from 0. */
  int offset();

  /** A number. A minus sign written directly before one is part of it. */
  record Literal(double value, int offset) implements Expression {}

  /** Quoted text, without its quotes. Backslashes stay, except in \". */
  record Text(String value, int offset) implements Expression {}

  /** A bare name, such as {@code lambda}. */
  record Name(String name, int offset) implements Expression {}

  /**
   * A name or call within a scope: {@code base.wait}, {@code "front desk".entries(2)}.
   *
   * @param member a {@link Name} or a {@link Call}
   */
  record Dotted(String scope, Expression member, int offset) implements Expression {}

  /**
   * A word with a label in square brackets: {@code wait[gold]}, {@code base.entries(2)[gold]}.
   *
   * @param subject a {@link Name}, a {@link Call} or a {@link Dotted}
   */
  record Labelled(Expression subject, String label) implements Expression {
    @Override
    public int offset() {
      return subject.offset();
    }
  }

  /**
   * A metric at one time or over a stretch: {@code mean(in_system) at 3}, {@code loss during
   * 9..10}.
   *
   * @param to null for one time
   */
  record Timed(Expression subject, Expression from, @Nullable Expression to) implements Expression {
    @Override
    public int offset() {
      return subject.offset();
    }
  }

  /** A list in square brackets. */
  record Sequence(List<Expression> items, int offset) implements Expression {}

  /** A function, law or statistic with its arguments. {@code n!} is a call of factorial. */
  record Call(String name, List<Argument> arguments, int offset) implements Expression {}

  /** One argument of a {@link Call}; the name is null if none was given. */
  record Argument(@Nullable String name, Expression value, int offset) {}

  /** A leading minus sign. */
  record Negation(Expression operand, int offset) implements Expression {}

  /** Two operands and their operator. */
  record Binary(Operator operator, Expression left, Expression right) implements Expression {
    @Override
    public int offset() {
      return left.offset();
    }
  }

  /** A chain such as {@code 0 < x <= 1}, with one relation fewer than it has operands. */
  record Comparison(List<Expression> operands, List<Relation> relations) implements Expression {
    @Override
    public int offset() {
      return operands.get(0).offset();
    }
  }

  /** What joins the operands of a {@link Binary}. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    AND,
    OR;

    /** Returns the result. A truth value is 1 or 0. */
    public double apply(double left, double right) {
      return switch (this) {
        case ADD -> left + right;
        case SUBTRACT -> left - right;
        case MULTIPLY -> left * right;
        case DIVIDE -> left / right;
        case POWER -> StrictMath.pow(left, right);
        case AND -> left != 0 && right != 0 ? 1 : 0;
        case OR -> left != 0 || right != 0 ? 1 : 0;
      };
    }
  }

  /** What joins the operands of a {@link Comparison}. */
  enum Relation {
    EQUAL("="),
    UNEQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String symbol;

    Relation(String symbol) {
      this.symbol = symbol;
    }

    /** Whether the relation holds between two numbers. */
    public boolean test(double left, double right) {
      return switch (this) {
        case EQUAL -> left == right;
        case UNEQUAL -> left != right;
        case LESS -> left < right;
        case AT_MOST -> left <= right;
        case GREATER -> left > right;
        case AT_LEAST -> left >= right;
      };
    }

    @Override
    public String toString() {
      return symbol;
    }
  }
}
