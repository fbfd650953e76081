package org.sojourn.internal.size.trial;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.MetricEstimates;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.run.Futures;
import org.sojourn.simulation.internal.time.PeriodPilot;
import org.sojourn.simulation.internal.time.ReplicationLength;
import org.sojourn.simulation.internal.time.Replicator;

/**
 * A run of a model over time, which grows by independent replications. They are dealt into groups
 * by their number alone and merged in order, so threads change no digit.
 */
public final class ReplicatedRun implements GrowingRun {
  /** A first look should hold this many replications, since a sound interval needs twenty. */
  private static final int FEWEST = 24;

  /** With more customers in a period, pilots may be shared and replications are kept short. */
  private static final double COSTLY_PERIOD = 1e4;

  /** Short replications are grouped, so that a first look has about this many groups. */
  private static final int FIRST_GROUPS = 128;

  /**
   * Replications lengthen after each so many groups, up to four times, to waste less on warm-up.
   */
  private static final int GROUPS_PER_STEP = 64;

  private static final int MOST_GROWTH = 4;

  private final Network network;
  private final List<Measure> measures;
  private final StaffingTrial.Terms terms;
  private final SimulationBudget budget;
  private final List<MetricAccumulator> sums;
  private final List<Adequacy.Rule> rules;
  private final Queue<Replicator> idle = new ConcurrentLinkedQueue<>();
  private PeriodPilot.@Nullable Lengths lengths;
  private long groups;
  private double planned;
  private long customers;
  private double independentSpans;

  private record Group(BatchSums sums, long customers) {}

  ReplicatedRun(
      Network network, List<Measure> measures, StaffingTrial.Terms terms, SimulationBudget budget) {
    this.network = network;
    this.measures = measures;
    this.terms = terms;
    this.budget = budget;
    sums = measures.stream().map(Measure::accumulator).toList();
    rules = ReplicationLength.of(network, measures.stream().map(Measure::metric).toList());
  }

  /**
   * Returns the customers of the shortest look that can decide anything, if the start fades soon.
   */
  public static long fewestCustomers(Network network) {
    double each = perSpan(network);
    int spans = network.timeline().hasHorizon() ? 1 : each > COSTLY_PERIOD ? 6 : 12;
    return (long) Math.ceil(FEWEST * spans * each);
  }

  private static double perSpan(Network network) {
    return Math.max(1, network.arrivalRate() * network.timeline().span());
  }

  @Override
  public long costOf(long total) {
    return Math.max(0, total - (long) planned);
  }

  @Override
  public Optional<List<Reading>> extendTo(long total) {
    int threads = budget.options().threads();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      if (lengths == null) {
        boolean costly = perSpan(network) > COSTLY_PERIOD;
        lengths =
            budget
                .lengths(
                    network,
                    last -> terms.looks() == 1 || (costly && PeriodPilot.suits(network, last)))
                .map(
                    found ->
                        costly && found.warmUp() > 0
                            ? new PeriodPilot.Lengths(found.warmUp(), found.warmUp())
                            : found)
                .orElse(null);
      }
      PeriodPilot.Lengths first = lengths;
      if (first == null) {
        return Optional.of(
            Collections.nCopies(
                measures.size(),
                Reading.outOfReach(
                    "the model does not settle into a periodic steady state within the budget")));
      }
      Queue<Future<Group>> underWay = new ArrayDeque<>();
      while (planned < (double) total || !underWay.isEmpty()) {
        if (planned < (double) total && underWay.size() < 4 * threads) {
          underWay.add(pool.submit(nextGroup(first)));
        } else {
          merge(Futures.await(underWay.remove()));
        }
      }
      return Optional.of(IntStream.range(0, measures.size()).mapToObj(this::reading).toList());
    } catch (CancellationException e) {
      return Optional.empty();
    } finally {
      pool.shutdownNow();
    }
  }

  private Callable<Group> nextGroup(PeriodPilot.Lengths first) {
    long index = groups++;
    boolean periodic = first.warmUp() > 0;
    long growth = Math.min(MOST_GROWTH, 1 + index / GROUPS_PER_STEP);
    long observed = first.observed() * (periodic ? growth : 1);
    double each = perSpan(network) * (double) (first.warmUp() + observed);
    long replications = (long) Math.max(1, (double) (growth * terms.first()) / FIRST_GROUPS / each);
    planned += each * (double) replications;
    // What is a warm-up apart is as good as independent.
    independentSpans += (double) (replications * observed) / (double) Math.max(1, first.warmUp());
    return () -> {
      Replicator replicator =
          Objects.requireNonNullElseGet(
              idle.poll(), () -> new Replicator(network, measures, budget::cancelled));
      long simulated = 0;
      for (long path = 0; path < replications; path++) {
        if (budget.cancelled()) {
          throw new CancellationException();
        }
        Replicator.Cost cost =
            replicator.add(new PathId(terms.seed(), index, path), first.warmUp(), observed);
        simulated += cost.customers();
      }
      Group group = new Group(replicator.read(), simulated);
      idle.add(replicator);
      return group;
    };
  }

  private void merge(Group group) {
    for (int i = 0; i < sums.size(); i++) {
      sums.get(i).add(group.sums(), i);
    }
    customers += group.customers();
    budget.charge(group.customers());
  }

  private Reading reading(int i) {
    Metric metric = measures.get(i).metric();
    MetricEstimate estimate =
        MetricEstimates.ofReplications(
            metric, rules.get(i), sums.get(i), (double) customers, groups);
    GroupDiagnostics seen = estimate.diagnostics();
    boolean fewEvents =
        (estimate.quality() == MetricEstimate.Quality.TOO_RARE
                || 4 * seen.varied() <= seen.groups())
            && rules.get(i).judge((double) customers, Optional.empty()) == Adequacy.SOUND;
    // Of n spans with w customers in all, at least (1 − 1/e) min(n, w) are due to have one.
    boolean ofTime =
        metric.statistic() != Statistic.LOSS
            && StatisticDefinition.variable(metric).isTimeWeighted();
    double trials =
        ofTime ? independentSpans : 0.63 * Math.min(independentSpans, sums.get(i).weight());
    return Reading.of(estimate, network, metric, fewEvents ? trials : 0);
  }
}
