package org.sojourn.internal.replay;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.Log;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.table.ColumnRequest;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.table.TimeColumns;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;

/** A log's customers in order of arrival, with the first arriving at time 0. */
final class LoggedCustomers {
  final double[] arrivals;

  /** All 0 for a log of arrivals alone. */
  final double[] services;

  /** Arrival times closer than this are equal. */
  final double rounding;

  final Optional<ChronoUnit> unit;
  final List<String> notes;

  /** Takes over the arrays, and sorts them. Rows with equal arrivals keep their order. */
  LoggedCustomers(
      double[] arrivals, double[] services, Optional<ChronoUnit> unit, List<String> notes) {
    this.arrivals = arrivals;
    this.services = services;
    this.unit = unit;
    this.notes = new ArrayList<>(notes);
    if (IntStream.range(1, arrivals.length).anyMatch(i -> arrivals[i] < arrivals[i - 1])) {
      sort(0, arrivals.length, new double[arrivals.length / 2], new double[arrivals.length / 2]);
      this.notes.add("The rows were not in order of arrival, and have been sorted.");
    }
    double first = arrivals[0];
    double last = arrivals[arrivals.length - 1];
    rounding = RecordingGrid.rounding(first, last, last - first);
    Arrays.setAll(arrivals, i -> arrivals[i] - first);
  }

  static LoggedCustomers read(Log log) {
    List<ColumnRequest> columns = new ArrayList<>();
    columns.add(new ColumnRequest(log.arrival(), !log.holdsGaps(), null));
    log.service()
        .ifPresent(
            name -> columns.add(new ColumnRequest(name, false, log.serviceUnit().orElse(null))));
    log.departure().ifPresent(name -> columns.add(ColumnRequest.instants(name)));
    TimeColumns table = TimeColumns.read(log.file(), FileSetting.Syntax.ofCaller(), columns);
    double[] arrivals = table.values(0);
    double[] services = columns.size() > 1 ? table.values(1) : new double[arrivals.length];
    if (log.holdsGaps()) {
      accumulate(arrivals);
    }
    if (log.departure().isPresent()) {
      subtractArrivals(log, table);
    }
    List<String> notes = new ArrayList<>(table.notes());
    if (columns.size() > 1 && columns.get(1).name().equalsIgnoreCase(log.arrival())) {
      notes.add(
          "The same column gives both of a row's times. If arrivals and service times are in"
              + " different rows, pick the arrivals with "
              + Caller.choose(
                  "--where and add --arrivals-only.", "DataFile.where and use Log.ofArrivals."));
    }
    return new LoggedCustomers(arrivals, services, table.unit(), notes);
  }

  int count() {
    return arrivals.length;
  }

  double span() {
    return arrivals[arrivals.length - 1];
  }

  /** The log starts and ends with an arrival, so it holds one gap fewer than it has customers. */
  double rate() {
    return span() > 0 ? (count() - 1) / span() : Double.NaN;
  }

  private static void accumulate(double[] gaps) {
    CompensatedSum time = new CompensatedSum();
    for (int i = 0; i < gaps.length; i++) {
      time.add(gaps[i]);
      gaps[i] = time.value();
    }
  }

  private static void subtractArrivals(Log log, TimeColumns table) {
    double[] arrivals = table.values(0);
    double[] stays = table.values(1);
    double rounding = Math.max(RecordingGrid.rounding(arrivals), RecordingGrid.rounding(stays));
    for (int row = 0; row < stays.length; row++) {
      if (stays[row] < arrivals[row] - rounding) {
        throw new InputException(
            "%s: the departure in %s is before the arrival in %s; %s"
                .formatted(
                    table.place(row),
                    Names.quoted(log.departure().orElseThrow()),
                    Names.quoted(log.arrival()),
                    table.hasTimesOfDay()
                        ? "if the row passes midnight, add the dates"
                        : "correct the row, or use "
                            + Caller.choose("--service", "Log.ofServices")
                            + " if the column holds lengths of time"));
      }
      stays[row] = Math.max(0, stays[row] - arrivals[row]);
    }
    RecordingGrid.snap(stays, rounding, table.unit());
  }

  /** A merge sort of both arrays, since the JDK sorts pairs only as objects. */
  private void sort(int from, int to, double[] spareArrivals, double[] spareServices) {
    if (to - from < 2) {
      return;
    }
    int half = (to - from) / 2;
    int right = from + half;
    sort(from, right, spareArrivals, spareServices);
    sort(right, to, spareArrivals, spareServices);
    if (arrivals[right - 1] <= arrivals[right]) {
      return;
    }
    System.arraycopy(arrivals, from, spareArrivals, 0, half);
    System.arraycopy(services, from, spareServices, 0, half);
    for (int left = 0, next = from; left < half; next++) {
      if (right < to && arrivals[right] < spareArrivals[left]) {
        arrivals[next] = arrivals[right];
        services[next] = services[right++];
      } else {
        arrivals[next] = spareArrivals[left];
        services[next] = spareServices[left++];
      }
    }
  }
}
