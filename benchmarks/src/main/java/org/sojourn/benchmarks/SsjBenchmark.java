package org.sojourn.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sojourn.benchmarks.ssj.Baseline;
import org.sojourn.benchmarks.ssj.ListKind;

/** SSJ, on a path that is already in its steady state. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SsjBenchmark {
  static final String IDIOMATIC = "IDIOMATIC";
  private static final int STRETCH = 50_000;

  @Param public Workload workload;

  /** The idiomatic program, or the name of the tuned one's event list. */
  @Param({IDIOMATIC, "SPLAY"})
  public String style;

  private Baseline baseline;

  @Setup
  public void prepare() {
    baseline =
        style.equals(IDIOMATIC)
            ? Baseline.idiomatic(workload.model(), workload.variable())
            : Baseline.tuned(
                workload.model(), workload.variable(), ListKind.valueOf(style).create());
  }

  @Benchmark
  public double run(CustomerCounter counts) {
    counts.add(STRETCH);
    return baseline.run(STRETCH);
  }
}
