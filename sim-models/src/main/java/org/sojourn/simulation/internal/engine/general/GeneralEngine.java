package org.sojourn.simulation.internal.engine.general;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** Runs any network whose features its policies carry out. It merges their arrival processes. */
public final class GeneralEngine extends EventDrivenEngine {
  /** The arrivals between two looks at cancellation, stability and the clock. */
  private static final int UPKEEP_EVERY = 512;

  /** The clock's origin moves after this many arrivals for each number that must be adjusted. */
  private static final int ARRIVALS_PER_ADJUSTMENT = 8;

  private final RandomSources sources;
  private final NetworkDynamics dynamics;
  private final Clock clock;
  private final BooleanSupplier cancelled;
  private final ArrivalProcess[] processes;

  /** For each process, the time from the arrival that is due until its own next one. */
  private final double[] delays;

  /** The process whose arrival is due. */
  private int due;

  private int untilUpkeep;
  private long sinceOriginMoved;

  /** Makes general engines that follow these policies, and declares their features. */
  public record Factory(Policies policies) implements EngineFactory {
    @Override
    public Capabilities capabilities() {
      return new Capabilities(
          policies.features(),
          Set.of(
              Statistic.MEAN,
              Statistic.VAR,
              Statistic.MOMENT,
              Statistic.CDF,
              Statistic.SURVIVAL,
              Statistic.PMF,
              Statistic.QUANTILE,
              Statistic.LST,
              Statistic.PEAKEDNESS,
              Statistic.MODIFIED_PEAKEDNESS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.THROUGHPUT,
              Statistic.LOSS,
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.EMPTY),
          Set.of(
              Variable.BUSY_PERIOD,
              Variable.IDLE_PERIOD,
              Variable.BUSY_CYCLE,
              Variable.SERVED,
              Variable.IN_SYSTEM,
              Variable.IN_QUEUE,
              Variable.WAIT,
              Variable.SOJOURN,
              Variable.SERVICE,
              Variable.PEAK));
    }

    @Override
    public Optional<PathEngine> create(
        Network network, CollectorSet collectors, BooleanSupplier cancelled) {
      return Optional.of(new GeneralEngine(network, collectors, policies, cancelled));
    }
  }

  private GeneralEngine(
      Network network, CollectorSet collectors, Policies policies, BooleanSupplier cancelled) {
    super(network, collectors);
    this.cancelled = cancelled;
    sources = new RandomSources(network);
    dynamics = new NetworkDynamics(network, sources, occupancies, policies);
    clock = dynamics.clock();
    processes = policies.arrivals(network, sources).toArray(ArrivalProcess[]::new);
    delays = new double[processes.length];
  }

  @Override
  public void start(PathId pathId) {
    restart(pathId, true);
  }

  @Override
  public void run(RunSegment segment) {
    long customers = 0;
    long cycles = 0;
    boolean ended = false;
    double duration = 0;
    for (long cut = segment.cut(); !ended && customers < cut; ) {
      double gap = arrive();
      customers++;
      duration += gap;
      ended = pass(gap) && (++cycles == segment.maxCycles() || customers >= segment.quota());
    }
    occupancies.endSegment(clock.now, duration);
  }

  @Override
  protected double startWithGap(PathId pathId) {
    double gap = restart(pathId, false);
    pass(gap);
    return gap;
  }

  @Override
  protected double arrive() {
    if (--untilUpkeep < 0) {
      upkeep();
    }
    ArrivalProcess process = processes[due];
    dynamics.arrive(process.nextNode());
    double gap = process.nextGap(clock);
    if (processes.length == 1) {
      return gap;
    }
    delays[due] = gap;
    return chooseNext();
  }

  @Override
  protected boolean pass(double gap) {
    dynamics.advance(gap);
    if (population() > 0) {
      return false;
    }
    occupancies.system.endIdlePeriod(clock.now);
    dynamics.moveOriginWhileEmpty();
    return true;
  }

  @Override
  protected double tolerance() {
    return sources.tolerance;
  }

  @Override
  protected int queueLength(int node) {
    return Math.max(0, dynamics.population(node) - network.node(node).servers());
  }

  /** Returns the time of the first arrival. */
  private double restart(PathId pathId, boolean arrivalAtZero) {
    sources.restart(pathId);
    dynamics.restart(pathId);
    untilUpkeep = 0;
    sinceOriginMoved = 0;
    for (int p = 0; p < processes.length; p++) {
      processes[p].restart(pathId);
      delays[p] = p == 0 && arrivalAtZero ? 0 : processes[p].firstGap(clock);
    }
    return chooseNext();
  }

  /** Makes the earliest process the one that is due, and returns the gap until it is. */
  private double chooseNext() {
    due = 0;
    for (int p = 1; p < delays.length; p++) {
      due = delays[p] < delays[due] - sources.tolerance ? p : due;
    }
    double gap = delays[due];
    for (int p = 0; p < delays.length; p++) {
      delays[p] = Math.max(0, delays[p] - gap);
    }
    return gap;
  }

  private void upkeep() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    checkStable();
    if (sinceOriginMoved > (long) ARRIVALS_PER_ADJUSTMENT * dynamics.size()) {
      dynamics.moveOrigin();
      sinceOriginMoved = 0;
    }
    sinceOriginMoved += UPKEEP_EVERY;
    untilUpkeep = UPKEEP_EVERY - 1;
  }
}
