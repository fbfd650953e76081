package org.sojourn.internal.claim.evaluation;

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
public record Claim(
    String id,
    String source,
    ClaimVerdict expected,
    Formula statement,
    List<Link> links,
    List<Term> conditions,
    List<ModelVariant> variants,
    List<Row> rows,
    List<ParameterAxis> axes,
    int symbols,
    boolean simulatesAll) {

  /** One comparison, with the absolute tolerance that the claim states. */
  public record Link(Side left, Relation relation, Side right, Term tolerance) {}

  /** One side of a comparison, with its text. */
  public record Side(Term term, String text) {}

  /** The values that one row of a table fixes, with half a unit of its last printed digit. */
  public record Row(Map<Symbol, Term> values, double rounding) {}

  public boolean isTable() {
    return !rows.get(0).values().isEmpty();
  }

  public List<ParameterAxis.Range> ranges() {
    return axes.stream()
        .filter(ParameterAxis.Range.class::isInstance)
        .map(ParameterAxis.Range.class::cast)
        .toList();
  }

  /** Returns the number of combinations of a model, a row and the listed values. */
  public double cells() {
    double cells = (double) variants.size() * rows.size();
    for (ParameterAxis axis : axes) {
      cells *= axis instanceof ParameterAxis.Listed listed ? listed.values().size() : 1;
    }
    return cells;
  }
}
