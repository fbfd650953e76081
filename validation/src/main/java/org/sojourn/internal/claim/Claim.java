package org.sojourn.internal.claim;

import java.util.List;
import java.util.Map;
import org.sojourn.ClaimVerdict;
import org.sojourn.core.internal.expression.Expression.Relation;

/**
 * A claim, read and compiled.
 *
 * @param links the comparisons that must all hold
 * @param conditions the parts of {@code where}
 * @param rows the rows of a printed table; one empty row if there is no table
 * @param symbols how many names the claim has
 * @param simulatesAll whether to simulate even what has an exact value
 */
record Claim(
    String id,
    String source,
    ClaimVerdict expected,
    Formula statement,
    List<Link> links,
    List<Term> conditions,
    List<Variant> variants,
    List<Row> rows,
    List<Axis> axes,
    int symbols,
    boolean simulatesAll) {

  /** One comparison, with the absolute tolerance that the claim states. */
  record Link(Side left, Relation relation, Side right, Term tolerance) {}

  /** One side of a comparison, with its text. */
  record Side(Term term, String text) {}

  /** The values that one row of a table fixes, with half a unit of its last printed digit. */
  record Row(Map<Symbol, Term> values, double rounding) {}

  boolean isTable() {
    return !rows.get(0).values().isEmpty();
  }

  List<Axis.Range> ranges() {
    return axes.stream().filter(Axis.Range.class::isInstance).map(Axis.Range.class::cast).toList();
  }

  /** Returns the number of combinations of a model, a row and the listed values. */
  double cells() {
    double cells = (double) variants.size() * rows.size();
    for (Axis axis : axes) {
      cells *= axis instanceof Axis.Listed listed ? listed.values().size() : 1;
    }
    return cells;
  }
}
