package org.sojourn.core.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.InstantColumn;
import org.sojourn.core.internal.table.cell.Labels;
import org.sojourn.core.internal.table.row.RowCounter;
import org.sojourn.core.internal.table.row.Rows;
import org.sojourn.core.internal.text.Names;

/** Collects the values of one column. */
final class ColumnValues {
  private static final int SAMPLE = 200;

  final ColumnRequest request;

  /** Its index in the table, or those of the two columns that it joins. */
  final int[] indices;

  final @Nullable InstantColumn instants;
  final Labels labels = new Labels();
  final RowCounter overnight;

  /** Its first cells that are not missing. */
  final List<String> sample = new ArrayList<>();

  /** Its name in the header, though it may be asked for by number. */
  String heading = "";

  boolean hasPlainNumbers;
  boolean hasUnit;
  double[] values = {};
  double @Nullable [] ends;

  private final CellParser cells;
  private DoubleStream.Builder read = DoubleStream.builder();
  private DoubleStream.Builder readEnds = DoubleStream.builder();
  private String cell = "";
  private @Nullable String joined;

  ColumnValues(
      ColumnRequest request, int[] indices, CellParser cells, @Nullable InstantColumn instants) {
    this.request = request;
    this.indices = indices;
    this.cells = cells;
    this.instants = instants;
    overnight =
        new RowCounter(
            "Rows in which " + name() + " is taken to be after midnight, on the next day");
  }

  /** Returns the name in quotes. */
  String name() {
    return Names.quoted(request.name());
  }

  /** Takes the cells of a row, and returns the index of one that is missing, or −1. */
  int take(Rows row) {
    cell = row.cell(indices[0]);
    joined = indices.length > 1 ? row.cell(indices[1]) : null;
    if (request.content() == ColumnRequest.Content.LABELS
        ? cell.isEmpty()
        : CellParser.isMissing(cell) || isUnknownLength()) {
      return indices[0];
    }
    return joined != null && CellParser.isMissing(joined) ? indices[1] : -1;
  }

  /** Traces, such as those in the Standard Workload Format, write −1 for an unknown length. */
  private boolean isUnknownLength() {
    return cell.equals("-1")
        && request.content() == ColumnRequest.Content.DURATIONS
        && (request.isOptional() || cells.skipsIncompleteRows());
  }

  /** Adds the value of the cells that were taken last. */
  void add(long line, boolean isMissing) {
    read.add(isMissing ? Double.NaN : value(line));
    if (!isMissing && sample.size() < SAMPLE) {
      sample.add(cell);
    }
    if (instants != null && instants.holdsIntervals()) {
      readEnds.add(isMissing ? Double.NaN : instants.end());
    }
  }

  private double value(long line) {
    if (instants != null) {
      double instant = instants.read(cell, joined, line);
      if (instants.passedMidnight()) {
        overnight.add(line);
      }
      return instant;
    }
    if (request.content() != ColumnRequest.Content.DURATIONS) {
      return request.content() == ColumnRequest.Content.LABELS
          ? labels.code(cell)
          : cells.count(cell, line);
    }
    double plain = cells.plainDuration(cell, line, request.unit());
    boolean isPlain = !Double.isNaN(plain);
    hasPlainNumbers |= isPlain;
    hasUnit |= !isPlain || request.unit() != null;
    return isPlain ? plain : cells.spelledDuration(cell, line);
  }

  /** Moves the values into arrays, and frees what held them. */
  void finish() {
    values = read.build().toArray();
    read = DoubleStream.builder();
    if (instants != null && instants.holdsIntervals()) {
      double[] known = readEnds.build().toArray();
      DoubleStream before =
          DoubleStream.generate(() -> Double.NaN).limit(values.length - known.length);
      ends = DoubleStream.concat(before, DoubleStream.of(known)).toArray();
      readEnds = DoubleStream.builder();
    }
  }

  /** Puts the rows into another order. */
  void reorder(int[] order) {
    values = picked(values, order);
    ends = ends == null ? null : picked(ends, order);
  }

  private static double[] picked(double[] all, int[] order) {
    return IntStream.of(order).mapToDouble(row -> all[row]).toArray();
  }
}
