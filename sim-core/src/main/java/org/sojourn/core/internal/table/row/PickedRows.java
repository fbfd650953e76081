package org.sojourn.core.internal.table.row;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellOrder;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.Condition;
import org.sojourn.core.internal.text.Names;

/** The rows that meet some conditions. */
public final class PickedRows implements Rows {
  private static final int VALUES_REMEMBERED = 20;

  private final DataFile file;
  private final Rows rows;
  private final List<RowTest> tests = new ArrayList<>();
  private final RowCounter unpicked = new RowCounter("Rows left out by the condition");

  private PickedRows(DataFile file, Rows rows) {
    this.file = file;
    this.rows = rows;
  }

  /**
   * Picks rows.
   *
   * @param uses what is known of a column, by its index
   */
  public static Rows of(
      DataFile file,
      Rows rows,
      List<Condition> conditions,
      CellParser cells,
      IntFunction<CellOrder.Use> uses) {
    PickedRows picked = new PickedRows(file, rows);
    for (Condition condition : conditions) {
      int[] columns = rows.indices(condition.column());
      CellOrder.Use use = columns.length == 1 ? uses.apply(columns[0]) : CellOrder.Use.UNKNOWN;
      boolean byValue = condition.operator().orders() || columns.length > 1;
      picked.tests.add(
          picked
          .new RowTest(
              condition, columns, byValue ? new CellOrder(cells, condition.value(), use) : null));
    }
    // A test of text may leave out the rows that a test of order would refuse.
    picked.tests.sort(Comparator.comparing(test -> test.order != null));
    return conditions.isEmpty() ? rows : picked;
  }

  @Override
  public boolean next() {
    while (rows.next()) {
      if (isPicked()) {
        return true;
      }
      unpicked.add(rows.line());
    }
    return false;
  }

  private boolean isPicked() {
    boolean picked = true;
    for (RowTest test : tests) {
      picked &= (picked || test.order == null) && test.passes();
    }
    return picked;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(rows.notes());
    unpicked.note().ifPresent(notes::add);
    for (RowTest test : tests) {
      if (test.condition.operator() == Condition.Operator.UNEQUAL
          && !test.sawValue
          && test.order == null) {
        notes.add(
            "The condition %s leaves nothing out: %s"
                .formatted(Names.quoted(test.condition.toString()), test.absence()));
      }
      test.missing.note().ifPresent(notes::add);
    }
    return notes;
  }

  @Override
  public String emptiness() {
    if (unpicked.count() == 0) {
      return rows.emptiness();
    }
    return tests.stream()
        .filter(
            test ->
                test.condition.operator() == Condition.Operator.EQUAL
                    && !test.sawValue
                    && test.order == null)
        .map(RowTest::absence)
        .findFirst()
        .orElseGet(
            () ->
                tests.stream()
                    .map(test -> Names.quoted(test.condition.toString()))
                    .collect(
                        Collectors.joining(
                            " and ", "no row meets ", "; loosen or drop a condition")));
  }

  @Override
  public List<String> names() {
    return rows.names();
  }

  @Override
  public int index(String column) {
    return rows.index(column);
  }

  @Override
  public String cell(int index) {
    return rows.cell(index);
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public String absence(int index) {
    return rows.absence(index);
  }

  /** One condition, and what it has met. */
  private final class RowTest {
    private final Condition condition;
    private final int[] columns;
    private final @Nullable CellOrder order;
    private final String text;
    private final Set<String> otherValues = new LinkedHashSet<>();
    private final RowCounter missing;
    private boolean sawValue;

    RowTest(Condition condition, int[] columns, @Nullable CellOrder order) {
      this.condition = condition;
      this.columns = columns;
      this.order = order;
      text = CellParser.comparable(condition.value());
      missing =
          new RowCounter(
              "Of those, rows with no value to test by " + Names.quoted(condition.toString()));
    }

    boolean passes() {
      String cell = rows.cell(columns[0]);
      if (order == null) {
        boolean same = CellParser.comparable(cell).equals(text);
        sawValue |= same;
        if (!sawValue && otherValues.size() < VALUES_REMEMBERED && cell.length() <= 60) {
          otherValues.add(cell);
        }
        return condition.operator().accepts(same ? 0 : 1);
      }
      String joined = columns.length > 1 ? rows.cell(columns[1]) : null;
      if (CellParser.isMissing(cell) || (joined != null && CellParser.isMissing(joined))) {
        missing.add(rows.line());
        return false;
      }
      try {
        return condition.operator().accepts(order.compare(cell, joined, rows.line()));
      } catch (InputException e) {
        throw e.at(file + ":" + rows.line() + ": column " + Names.quoted(condition.column()));
      }
    }

    String absence() {
      return "no row has the value "
          + Names.quoted(condition.value())
          + "; "
          + Names.advice(condition.value(), otherValues);
    }
  }
}
