package org.sojourn.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.random.Streams;
import org.sojourn.model.internal.network.Network;

/**
 * Only the drawing, with Sojourn's own samplers: a gap for each customer, and for each visit a
 * service time and, in a network, the random bits of a route.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SamplingBenchmark {
  private static final int CUSTOMERS = 1 << 20;
  private static final int BLOCK = 256;

  @Param public Workload workload;

  private final List<Source> sources = new ArrayList<>();
  private final double[] block = new double[BLOCK];
  private final UniformRandomProvider routes = Streams.generator(1, 1, 0);
  private long choices;

  private record Source(Sampler sampler, long draws) {}

  @Setup
  public void prepare() {
    Network network = Network.of(workload.model());
    double duration = CUSTOMERS / network.arrivalRate();
    for (int j = 0; j < network.size(); j++) {
      long arrivals = Math.round(duration * network.outsideRate(j));
      long visits = Math.round(duration * network.flow(j));
      network.gaps(j).ifPresent(gaps -> addSource(gaps, arrivals));
      addSource(network.service(j), visits);
      choices += network.isSingleVisit() ? 0 : visits;
    }
  }

  private void addSource(Law law, long draws) {
    sources.add(new Source(law.sampler(Streams.generator(1, 0, sources.size())), draws));
  }

  @Benchmark
  public long run(CustomerCounter counts, Blackhole sink) {
    counts.add(CUSTOMERS);
    for (Source source : sources) {
      for (long left = source.draws(); left > 0; left -= BLOCK) {
        source.sampler().fill(block, (int) Math.min(left, BLOCK));
        sink.consume(block);
      }
    }
    long bits = 0;
    for (long i = 0; i < choices; i++) {
      bits ^= routes.nextLong();
    }
    return bits;
  }
}
