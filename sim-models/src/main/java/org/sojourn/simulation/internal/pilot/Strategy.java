package org.sojourn.simulation.internal.pilot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.chunk.Design;

/**
 * All that the pilots decided about a run.
 *
 * @param stages in the order in which they run; each metric is in one
 * @param remarks for each metric, why it lacks the estimator that was asked for or, if the choice
 *     was automatic, a rare-event one; empty text otherwise
 */
public record Strategy(List<Stage> stages, List<String> remarks) {
  /** Returns the strategy of a plain run. */
  public static Strategy plain(Design design) {
    int metrics = design.settings().size();
    return new Strategy(
        List.of(new Stage(IntStream.range(0, metrics).boxed().toList(), design)),
        Collections.nCopies(metrics, ""));
  }

  /** Writes the strategy. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(stages.size());
    for (Stage stage : stages) {
      stage.design().write(out);
      for (int metric : stage.metrics()) {
        out.writeInt(metric);
        out.writeUTF(remarks.get(metric));
      }
    }
  }

  /** Reads what {@link #write} wrote for this network. */
  public static Strategy read(DataInput in, Network network) throws IOException {
    List<Stage> stages = new ArrayList<>();
    Map<Integer, String> remarks = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      Design design = Design.read(in, network);
      List<Integer> metrics = new ArrayList<>();
      while (metrics.size() < design.settings().size()) {
        int metric = in.readInt();
        metrics.add(metric);
        remarks.put(metric, in.readUTF());
      }
      stages.add(new Stage(List.copyOf(metrics), design));
    }
    return new Strategy(List.copyOf(stages), List.copyOf(remarks.values()));
  }
}
