package org.sojourn.internal.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.sojourn.Log;
import org.sojourn.core.DataFile;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;

/**
 * Makes the log of a known queue, by a plain simulation that shares nothing with the engines. Times
 * are in seconds from Monday, 3 March 2025, and are written to the nearest second.
 *
 * @param rates the arrivals in each hour of the day
 * @param servers the staff in each hour of the day. One who is due to go finishes the call.
 * @param kinds the classes, which are equally frequent; the first has the highest priority
 */
public record SyntheticLog(double[] rates, int[] servers, List<Kind> kinds) {
  private static final int HOUR = 3600;
  private static final LocalDateTime MONDAY = LocalDateTime.of(2025, 3, 3, 0, 0);

  /** A class of callers. */
  public record Kind(String name, Distribution service, Distribution patience) {}

  private static final class Call {
    double arrival;
    int kind;
    double service;
    double patience;
    double start = Double.NaN;
  }

  /** Returns the queue behind examples/helpdesk-calls.csv, which is open from 08:00 to 18:00. */
  public static SyntheticLog helpDesk() {
    double[] rates = new double[24];
    int[] servers = new int[24];
    System.arraycopy(new double[] {20, 38, 50, 46, 30, 28, 40, 42, 30, 18}, 0, rates, 8, 10);
    System.arraycopy(new int[] {4, 4, 4, 4, 3, 3, 4, 4, 4, 4, 4}, 0, servers, 8, 11);
    Kind all =
        new Kind("", Distributions.lognormal(300, 0.8), Distributions.exponentialWithMean(400));
    return new SyntheticLog(rates, servers, List.of(all));
  }

  /** Returns a queue with the same rate and staff at all hours. */
  public static SyntheticLog steady(double rate, int staff, Kind... kinds) {
    double[] rates = new double[24];
    int[] servers = new int[24];
    Arrays.fill(rates, rate);
    Arrays.fill(servers, staff);
    return new SyntheticLog(rates, servers, List.of(kinds));
  }

  /** Prints examples/helpdesk-calls.csv. */
  public static void main(String[] arguments) {
    System.out.print(example());
  }

  static String example() {
    return helpDesk().text(12, day -> day % 7 < 5 ? 1 : 0, 1);
  }

  /** Returns the text of a log of some days, each with a factor on its rates. */
  public String text(int days, IntToDoubleFunction factor, long seed) {
    List<Call> calls = calls(days, factor, seed);
    serve(calls);
    boolean classes = kinds.size() > 1;
    StringBuilder text =
        new StringBuilder("date,time,wait,talk,outcome" + (classes ? ",plan\n" : "\n"));
    for (Call call : calls) {
      long arrival = Math.round(call.arrival);
      LocalDateTime at = MONDAY.plusSeconds(arrival);
      boolean served = !Double.isNaN(call.start);
      long exit = Math.round(served ? call.start : call.arrival + call.patience);
      text.append(at.toLocalDate()).append(',').append(DateTimeFormatter.ISO_LOCAL_TIME.format(at));
      text.append(',').append(exit - arrival).append(',');
      text.append(
          served ? (Math.round(call.start + call.service) - exit) + ",answered" : ",hangup");
      text.append(classes ? "," + kinds.get(call.kind).name() : "").append('\n');
    }
    return text.toString();
  }

  /** Writes such a log, and returns it with its columns named. */
  public Log write(Path file, int days, IntToDoubleFunction factor, long seed) throws IOException {
    Files.writeString(file, text(days, factor, seed));
    return Log.ofServices(DataFile.of(file), "date+time", "talk")
        .withWait("wait")
        .withAbandoned("outcome", "hangup");
  }

  private List<Call> calls(int days, IntToDoubleFunction factor, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Call> calls = new ArrayList<>();
    for (int hour = 0; hour < 24 * days; hour++) {
      double gap = HOUR / (rates[hour % 24] * factor.applyAsDouble(hour / 24));
      double time = hour * HOUR - gap * StrictMath.log(1 - random.nextDouble());
      while (time < (hour + 1) * HOUR - 0.5) {
        Call call = new Call();
        call.arrival = time;
        call.kind = random.nextInt(kinds.size());
        call.service = kinds.get(call.kind).service().quantile(random.nextDouble());
        call.patience = kinds.get(call.kind).patience().quantile(random.nextDouble());
        calls.add(call);
        time -= gap * StrictMath.log(1 - random.nextDouble());
      }
    }
    return calls;
  }

  private void serve(List<Call> calls) {
    PriorityQueue<Double> ends = new PriorityQueue<>();
    PriorityQueue<Call> waiting =
        new PriorityQueue<>(
            Comparator.<Call>comparingInt(call -> call.kind)
                .thenComparingDouble(call -> call.arrival));
    double now = 0;
    for (int next = 0; next < calls.size() || !waiting.isEmpty(); ) {
      double arrival = next < calls.size() ? calls.get(next).arrival : Double.MAX_VALUE;
      double end = ends.isEmpty() ? Double.MAX_VALUE : ends.element();
      now = Math.min(Math.min(arrival, end), HOUR * (Math.floor(now / HOUR) + 1));
      if (now == end) {
        ends.remove();
      } else if (now == arrival) {
        waiting.add(calls.get(next++));
      }
      while (!waiting.isEmpty() && ends.size() < servers[(int) (now / HOUR) % 24]) {
        Call call = waiting.remove();
        if (now - call.arrival <= call.patience) {
          call.start = now;
          ends.add(now + call.service);
        }
      }
    }
  }
}
