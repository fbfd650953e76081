package org.sojourn.spark.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.simulation.internal.checkpoint.Checkpoint.State;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.measure.BatchSums;

/** All that comes back from an executor: a task's summaries, or why its input is bad. */
final class Reply implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] summaries;
  private final double seconds;
  private final @Nullable String refusal;

  private Reply(byte[] summaries, double seconds, @Nullable String refusal) {
    this.summaries = summaries;
    this.seconds = seconds;
    this.refusal = refusal;
  }

  static Reply of(List<ChunkSummary> summaries, double seconds) {
    State state = out -> write(summaries, out);
    return new Reply(state.bytes(), seconds, null);
  }

  static Reply refusal(InputException fault) {
    return new Reply(new byte[0], 0, String.valueOf(fault.getMessage()));
  }

  /** Returns the time that the executor spent simulating. */
  double seconds() {
    return seconds;
  }

  /** Returns the summaries, or throws the executor's {@link InputException}. */
  List<ChunkSummary> summaries() {
    if (refusal != null) {
      throw new InputException(refusal);
    }
    try {
      return read(State.open(summaries));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(List<ChunkSummary> summaries, DataOutput out) throws IOException {
    out.writeInt(summaries.size());
    for (ChunkSummary summary : summaries) {
      summary.allowance().write(out);
      out.writeInt(summary.parts().size());
      for (ChunkSummary.Part part : summary.parts()) {
        part.count().write(out);
        part.batchSums().write(out);
      }
    }
  }

  private static List<ChunkSummary> read(DataInput in) throws IOException {
    List<ChunkSummary> summaries = new ArrayList<>();
    for (int chunks = in.readInt(); chunks > 0; chunks--) {
      RunCounts allowance = RunCounts.read(in);
      List<ChunkSummary.Part> parts = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        parts.add(new ChunkSummary.Part(RunCounts.read(in), BatchSums.read(in)));
      }
      summaries.add(new ChunkSummary(allowance, parts));
    }
    return summaries;
  }
}
