package org.sojourn.simulation.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.simulation.internal.chunk.Count;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.Summary;
import org.sojourn.simulation.internal.measure.Tally;

/** The whole state of a run: what has been merged, in index order, and what comes next. */
final class Ledger {
  private final List<Tally> tallies;
  private long chunk;
  private int partsTaken;
  private long units;
  private Count beforeChunk = Count.ZERO;
  private Count total = Count.ZERO;

  Ledger(Job job) {
    tallies =
        IntStream.range(0, job.metrics().size()).mapToObj(i -> new Tally(job.measure(i))).toList();
  }

  /** Returns the index of the chunk to merge from. */
  long chunk() {
    return chunk;
  }

  long units() {
    return units;
  }

  Count beforeChunk() {
    return beforeChunk;
  }

  Count total() {
    return total;
  }

  Tally tally(int metric) {
    return tallies.get(metric);
  }

  /** Merges the next part of the present chunk, and returns whether it has more. */
  boolean mergeNext(Summary summary) {
    Summary.Part part = summary.parts().get(partsTaken++);
    for (int i = 0; i < tallies.size(); i++) {
      tallies.get(i).add(part.unit(), i);
    }
    total = total.plus(part.count());
    units++;
    if (partsTaken < summary.parts().size()) {
      return true;
    }
    chunk++;
    partsTaken = 0;
    beforeChunk = total;
    return false;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(chunk);
    out.writeInt(partsTaken);
    out.writeLong(units);
    beforeChunk.write(out);
    total.write(out);
    for (Tally tally : tallies) {
      tally.write(out);
    }
  }

  static Ledger read(Job job, DataInput in) throws IOException {
    Ledger ledger = new Ledger(job);
    ledger.chunk = in.readLong();
    ledger.partsTaken = in.readInt();
    ledger.units = in.readLong();
    ledger.beforeChunk = Count.read(in);
    ledger.total = Count.read(in);
    for (Tally tally : ledger.tallies) {
      tally.read(in);
    }
    return ledger;
  }
}
