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
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * Runs any network whose features its policies carry out. It merges their arrival processes.
 *
 * <p>An arrival is one customer: one member of a batch, or the start of one cycle of a closed
 * class. A segment may end within a batch, but the system is never empty there.
 */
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

  /** Whether an idle period surely ends with the next arrival. */
  private final boolean firstAlwaysJoins;

  /** For each process, the time from the arrival that is due until its own next one. */
  private final double[] delays;

  /** The process whose arrival is due. */
  private int due;

  /** What is left of the gap until it, while returns come first. */
  private double gapLeft;

  /** The time that last passed, if a return cut it short; otherwise NaN. */
  private double cutShort = Double.NaN;

  private boolean withinBatch;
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
              Statistic.UTILIZATION,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL,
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
              Variable.QUEUE_TIME,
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
    dynamics = new NetworkDynamics(network, sources, occupancies, policies, null);
    clock = dynamics.clock();
    processes = policies.arrivals(network, sources).toArray(ArrivalProcess[]::new);
    firstAlwaysJoins = !PathProperties.canRefuseEmptySystem(network);
    delays = new double[processes.length];
  }

  @Override
  public void start(PathId pathId) {
    restart(pathId, true);
  }

  @Override
  public void run(RunSegment segment) {
    long customers = 0;
    Collector system = occupancies.system.collector;
    long cyclesBefore = system.cycles();
    boolean ended = false;
    double duration = 0;
    for (long cut = segment.cut(); !ended && customers < cut; ) {
      double gap = arrive();
      customers++;
      ended =
          (pass(gap) && customers >= segment.quota())
              || system.cycles() - cyclesBefore >= segment.maxCycles();
      duration += timeTaken(gap);
    }
    occupancies.endSegment(clock.now, duration);
  }

  @Override
  protected double startWithGap(PathId pathId) {
    double gap = restart(pathId, false);
    pass(gap);
    return timeTaken(gap);
  }

  @Override
  protected double arrive() {
    if (--untilUpkeep < 0) {
      upkeep();
    }
    if (dynamics.hasReturn() && !withinBatch) {
      dynamics.admitReturn();
      return gapLeft;
    }
    ArrivalProcess process = processes[due];
    dynamics.arrive(process.nextStation());
    double gap = process.nextGap(clock);
    withinBatch = process.isWithinBatch();
    if (withinBatch) {
      return 0;
    }
    delays[due] = gap;
    gapLeft = processes.length == 1 ? gap : chooseNext();
    return gapLeft;
  }

  @Override
  protected boolean pass(double gap) {
    cutShort = Double.NaN;
    if (withinBatch) {
      return false;
    }
    double start = clock.now;
    dynamics.advance(gap);
    if (dynamics.hasReturn()) {
      cutShort = clock.now - start;
      gapLeft = Math.max(0, gapLeft - cutShort);
    }
    if (population() > 0) {
      return false;
    }
    if (firstAlwaysJoins) {
      occupancies.system.endIdlePeriod(clock.now);
    }
    dynamics.moveOriginWhileEmpty();
    return true;
  }

  @Override
  protected double timeTaken(double gap) {
    return Double.isNaN(cutShort) ? gap : cutShort;
  }

  @Override
  protected double tolerance() {
    return sources.tolerance;
  }

  @Override
  protected int queueLength(int node) {
    return Math.max(0, dynamics.population(node) - network.node(node).servers());
  }

  /**
   * Returns the time of the first outside arrival. Only if no return is due may that be set to 0.
   */
  private double restart(PathId pathId, boolean arrivalAtZero) {
    sources.restart(pathId);
    dynamics.restart(arrivalAtZero);
    withinBatch = false;
    untilUpkeep = 0;
    sinceOriginMoved = 0;
    for (int p = 0; p < processes.length; p++) {
      processes[p].restart(pathId);
      delays[p] =
          p == 0 && arrivalAtZero && !dynamics.hasReturn() ? 0 : processes[p].firstGap(clock);
    }
    gapLeft = processes.length == 0 ? Double.POSITIVE_INFINITY : chooseNext();
    return gapLeft;
  }

  /** Makes the earliest process the one that is due, and returns the gap until it is. */
  private double chooseNext() {
    due = 0;
    for (int p = 1; p < delays.length; p++) {
      due = delays[p] < delays[due] - sources.tolerance ? p : due;
    }
    double gap = delays[due];
    for (int p = 0; p < delays.length; p++) {
      delays[p] = delays[p] - gap > sources.tolerance ? delays[p] - gap : 0;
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
