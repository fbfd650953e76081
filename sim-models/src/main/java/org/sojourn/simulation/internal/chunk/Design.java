package org.sojourn.simulation.internal.chunk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.simulation.IntervalMethod;

/**
 * The pilot's decisions, which fix every chunk of a run.
 *
 * @param method where independent observations come from
 * @param seesCycles whether the system empties often enough for its cycles to be counted
 * @param warmUp the customers that the first replication discards; 0 without batch means
 * @param batch the customers in each of its batches; 0 without batch means
 * @param longestRun the most customers that the design is good for, if a short run stinted its
 *     pilot
 * @param settings one for each metric
 */
public record Design(
    IntervalMethod method,
    boolean seesCycles,
    long warmUp,
    long batch,
    long longestRun,
    List<Setting> settings) {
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

  /** Returns a design of whole cycles or of transient paths, neither of which needs a warm-up. */
  public static Design withoutWarmUp(IntervalMethod method, List<Setting> settings) {
    return new Design(
        method, method == IntervalMethod.REGENERATIVE, 0, 0, Long.MAX_VALUE, List.copyOf(settings));
  }

  /** Returns the same design with other settings. */
  public Design with(List<Setting> others) {
    return new Design(method, seesCycles, warmUp, batch, longestRun, List.copyOf(others));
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
  }

  /** Reads what {@link #write} wrote. */
  public static Design read(DataInput in) throws IOException {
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
