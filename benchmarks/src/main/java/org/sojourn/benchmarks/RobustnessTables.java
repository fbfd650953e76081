package org.sojourn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.sojourn.Report;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;

/**
 * Whether the speed holds with more metrics, laws, nodes, events and cores, and from a cold start.
 */
final class RobustnessTables {
  private static final List<String> README_EXAMPLE =
      List.of(
          "scripts/sojourn",
          "run",
          "M/G/inf",
          "--arrival-rate",
          "2",
          "--service",
          "lognormal(mean=1, cv=1.5)");

  private final Harness harness;

  RobustnessTables(Harness harness) {
    this.harness = harness;
  }

  ResultTable defaultMetrics() {
    ResultTable table =
        new ResultTable(
            "The default metrics instead of one",
            "Nanoseconds per customer, with `--engine auto`.",
            "workload",
            "defaults",
            "over one metric");
    for (Workload workload :
        List.of(
            Workload.MM1,
            Workload.E2E31,
            Workload.MMINF_3,
            Workload.MGINF,
            Workload.MM10,
            Workload.FEEDBACK_SOJOURN)) {
      double all = harness.sojourn(workload, Engine.AUTO, "defaults").nanoseconds();
      double one = harness.sojourn(workload, Engine.AUTO).nanoseconds();
      table.add(workload.title(), ResultTable.figure(all), ResultTable.ratio(all / one));
    }
    return table;
  }

  ResultTable manyLaws() {
    ResultTable table =
        new ResultTable(
            "After many distributions",
            "Nanoseconds per customer, after the JVM has run ten other laws in three models on"
                + " both engines.",
            "workload",
            "after",
            "over a fresh JVM");
    for (Workload workload : List.of(Workload.MM1, Workload.MMINF_3)) {
      for (Engine engine : Engine.values()) {
        double mixed = harness.sojourn(workload, engine, "mixed").nanoseconds();
        double fresh = harness.sojourn(workload, engine).nanoseconds();
        table.add(
            label(workload, engine), ResultTable.figure(mixed), ResultTable.ratio(mixed / fresh));
      }
    }
    return table;
  }

  ResultTable growth() {
    ResultTable table =
        new ResultTable(
            "Cost per event as models grow",
            "With `--engine calendar`. An event is an outside arrival or a completion.",
            "workload",
            "nanoseconds per event",
            "over a tenth of the size");
    addGrowth(table, Workload.NODES_10, Workload.NODES_100, Workload.NODES_1000);
    addGrowth(
        table, Workload.MMINF_1E3, Workload.MMINF_1E4, Workload.MMINF_1E5, Workload.MMINF_1E6);
    return table;
  }

  private void addGrowth(ResultTable table, Workload... sizes) {
    double smaller = Double.NaN;
    for (int i = 0; i < sizes.length; i++) {
      Network network = Network.of(sizes[i].model());
      double events = 1 + network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
      double cost = harness.sojourn(sizes[i], Engine.CALENDAR).nanoseconds() / events;
      table.add(sizes[i].title(), ResultTable.figure(cost), ResultTable.ratio(cost / smaller));
      smaller = cost;
    }
  }

  ResultTable sharing() {
    ResultTable table =
        new ResultTable(
            "Processor sharing",
            "Nanoseconds for an arrival and its departure. A cost of O(log n) rises by equal steps.",
            "workload",
            "Sojourn");
    for (Workload workload :
        List.of(Workload.SHARING_10, Workload.SHARING_300, Workload.SHARING_10000)) {
      table.add(
          workload.title(),
          ResultTable.figure(harness.sojourn(workload, Engine.AUTO).nanoseconds()));
    }
    return table;
  }

  ResultTable memory() throws InterruptedException {
    ResultTable table =
        new ResultTable(
            "Memory at 1e6 pending events",
            "The greatest live heap that a run on the calendar adds. The other columns show that"
                + " the run holds that many events for most of its length.",
            "workload",
            "bytes per event",
            "mean pending after the warm-up",
            "customers",
            "share in the warm-up");
    Workload workload = Workload.MMINF_1E6;
    if (harness.wants(workload.id() + "/memory")) {
      MemoryFootprint footprint = MemoryFootprint.of(workload);
      Report report = footprint.report();
      double bytes = footprint.bytesPerEvent();
      table.add(
          workload.title(),
          ResultTable.figure(bytes),
          ResultTable.figure(MemoryFootprint.pending(report)),
          ResultTable.figure((double) report.customers()),
          ResultTable.figure((double) report.warmUp() / (double) report.customers()));
    }
    return table;
  }

  ResultTable cores() throws IOException, InterruptedException {
    ResultTable table =
        new ResultTable(
            "Two cores",
            "Customers per second, over those of one thread. Two independent processes show what"
                + " the machine can give.",
            "workload",
            "two threads",
            "two processes");
    addCores(table, Workload.MM1, Engine.AUTO);
    addCores(table, Workload.MM10, Engine.CALENDAR);
    return table;
  }

  private void addCores(ResultTable table, Workload workload, Engine engine)
      throws IOException, InterruptedException {
    if (harness.wants(workload.id() + "/cores")) {
      int iterations = harness.iterations();
      double one = ThreadScaling.throughput(workload, engine, 1, 1, iterations);
      double threads = ThreadScaling.throughput(workload, engine, 1, 2, iterations) / one;
      double processes = ThreadScaling.throughput(workload, engine, 2, 1, iterations) / one;
      table.add(label(workload, engine), ResultTable.ratio(threads), ResultTable.ratio(processes));
    }
  }

  ResultTable coldStart() throws IOException, InterruptedException {
    ResultTable table =
        new ResultTable(
            "From a cold start",
            "Wall time through the launcher, once the jar is built.",
            "command",
            "seconds");
    if (harness.wants("readme")) {
      // The launcher builds the jar and its class-data archive on its first uses.
      readmeSeconds();
      readmeSeconds();
      DoubleStream.Builder times = DoubleStream.builder();
      for (int i = 0; i < harness.iterations(); i++) {
        times.add(readmeSeconds());
      }
      double seconds = Harness.median(times.build());
      table.add("The README's first example", ResultTable.figure(seconds));
    }
    return table;
  }

  private static double readmeSeconds() throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = new ProcessBuilder(README_EXAMPLE).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the README's example failed:\n" + output);
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private static String label(Workload workload, Engine engine) {
    return workload.title() + ", " + engine.name().toLowerCase(Locale.ROOT);
  }
}
