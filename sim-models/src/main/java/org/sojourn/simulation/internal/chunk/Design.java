package org.sojourn.simulation.internal.chunk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.control.ControlDesign;
import org.sojourn.simulation.internal.rare.RareEventDesign;
import org.sojourn.simulation.internal.rare.RareEvents;

/**
 * The pilot's decisions, which fix every chunk of a run.
 *
 * @param method where independent observations come from
 * @param seesCycles whether the system empties often enough for its cycles to be counted
 * @param warmUp the customers that the first replication discards; 0 without batch means. Over time
 *     it is the periods.
 * @param batch the customers in each of its batches; 0 without batch means. Over time it is the
 *     periods observed.
 * @param longestRun the most customers that the design is good for, if a short run stinted its
 *     pilot
 * @param settings one for each metric
 * @param controls the control variates that are summed beside the metrics
 * @param rare the replications that take the place of sample paths
 */
public record Design(
    IntervalMethod method,
    boolean seesCycles,
    long warmUp,
    long batch,
    long longestRun,
    List<Setting> settings,
    Optional<ControlDesign> controls,
    Optional<RareEventDesign> rare) {
  /** Chunks stop growing at about this many customers. */
  static final long MAX_QUOTA = 1 << 22;

  /** A replication lengthens by the first one's length in this many chunks. */
  private static final double CHUNKS_PER_STEP = 8;

  /**
   * The decisions about one metric.
   *
   * @param centre the guess about which a variance or a quantile is measured
   * @param obstacle why the metric cannot be simulated; empty text if it can
   */
  public record Setting(double centre, String obstacle) {
    /** Whether the metric is simulated. */
    public boolean isActive() {
      return obstacle.isEmpty();
    }
  }

  /** Creates the design of a plain run. */
  public Design(
      IntervalMethod method,
      boolean seesCycles,
      long warmUp,
      long batch,
      long longestRun,
      List<Setting> settings) {
    this(
        method,
        seesCycles,
        warmUp,
        batch,
        longestRun,
        settings,
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the design for this many metrics that share a rare-event estimator. */
  public static Design ofRareEvents(RareEventDesign rare, int metrics) {
    List<Setting> settings = Collections.nCopies(metrics, new Setting(0, ""));
    return new Design(
        IntervalMethod.REPLICATIONS,
        false,
        0,
        0,
        Long.MAX_VALUE,
        settings,
        Optional.empty(),
        Optional.of(rare));
  }

  /** Returns the same design with controls. */
  public Design with(ControlDesign added) {
    return new Design(
        method, seesCycles, warmUp, batch, longestRun, settings, Optional.of(added), rare);
  }

  /** Returns a design of whole cycles or of transient paths, neither of which needs a warm-up. */
  public static Design withoutWarmUp(IntervalMethod method, List<Setting> settings) {
    return new Design(
        method, method == IntervalMethod.REGENERATIVE, 0, 0, Long.MAX_VALUE, List.copyOf(settings));
  }

  /** Returns the same design with other settings. */
  public Design with(List<Setting> others) {
    return new Design(
        method, seesCycles, warmUp, batch, longestRun, List.copyOf(others), controls, rare);
  }

  /** Returns the same design with another warm-up and batch. */
  public Design withLengths(long otherWarmUp, long otherBatch) {
    return new Design(
        method, seesCycles, otherWarmUp, otherBatch, longestRun, settings, controls, rare);
  }

  /** Returns the same design, marked as good for no more than this many customers. */
  public Design goodFor(long customers) {
    return new Design(
        method,
        seesCycles,
        warmUp,
        batch,
        Math.min(longestRun, customers),
        settings,
        controls,
        rare);
  }

  /**
   * Returns the batches in a replication: enough that the warm-up is at most a sixteenth of them.
   */
  int batches() {
    return (int) Math.max(Batching.MIN_BATCHES, Batching.MIN_BATCHES * warmUp / batch);
  }

  long warmUp(long chunk) {
    return grown(warmUp, chunk);
  }

  long batch(long chunk) {
    return grown(batch, chunk);
  }

  private long grown(long length, long chunk) {
    if (length == 0) {
      return 0;
    }
    double most = Math.max(2, (double) MAX_QUOTA / batches() / (double) batch);
    return (long) ((double) length * Math.min(most, 1 + (double) chunk / CHUNKS_PER_STEP));
  }

  /** Returns the lengths in the replication that holds the middle of a run of batch means. */
  public Batching batching(double customers) {
    double first = (double) warmUp + batches() * (double) batch;
    // Lengths grow linearly, so the customers up to a growth g are about 8·first·(g² − 1)/2.
    double growth = Math.sqrt(1 + customers / (CHUNKS_PER_STEP * first));
    long chunk = (long) (CHUNKS_PER_STEP * (growth - 1));
    return new Batching((double) warmUp(chunk), (double) batch(chunk), batches());
  }

  /** Writes the design. */
  public void write(DataOutput out) throws IOException {
    out.writeUTF(method.name());
    out.writeBoolean(seesCycles);
    out.writeLong(warmUp);
    out.writeLong(batch);
    out.writeLong(longestRun);
    out.writeInt(settings.size());
    for (Setting setting : settings) {
      out.writeDouble(setting.centre());
      out.writeUTF(setting.obstacle());
    }
    out.writeBoolean(controls.isPresent());
    if (controls.isPresent()) {
      controls.get().write(out);
    }
    out.writeBoolean(rare.isPresent());
    if (rare.isPresent()) {
      rare.get().write(out);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static Design read(DataInput in, Network network) throws IOException {
    Design plain = readPlain(in);
    return new Design(
        plain.method,
        plain.seesCycles,
        plain.warmUp,
        plain.batch,
        plain.longestRun,
        plain.settings,
        in.readBoolean() ? Optional.of(ControlDesign.read(in)) : Optional.empty(),
        in.readBoolean() ? Optional.of(RareEvents.read(in, network)) : Optional.empty());
  }

  /** Reads the part that a plain run needs, which is all that a checkpoint of format 1 holds. */
  public static Design readPlain(DataInput in) throws IOException {
    IntervalMethod method = IntervalMethod.valueOf(in.readUTF());
    boolean seesCycles = in.readBoolean();
    long warmUp = in.readLong();
    long batch = in.readLong();
    long longestRun = in.readLong();
    List<Setting> settings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      settings.add(new Setting(in.readDouble(), in.readUTF()));
    }
    return new Design(method, seesCycles, warmUp, batch, longestRun, List.copyOf(settings));
  }
}
