package org.sojourn.spark.internal;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.core.InputException;
import org.sojourn.simulation.internal.checkpoint.Checkpoint.State;
import org.sojourn.simulation.internal.chunk.ChunkSummary;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.chunk.Worker;

/** What an executor runs. A class, not a lambda, whose bytecode Spark would inspect every time. */
final class RemoteWorker implements Function<byte[], Reply> {
  private static final long serialVersionUID = 1L;

  private final Broadcast<PackedJob> job;

  RemoteWorker(Broadcast<PackedJob> job) {
    this.job = job;
  }

  /** Returns a task as {@link #call} takes it. */
  static byte[] order(Task task) {
    State state =
        out -> {
          out.writeLong(task.first());
          out.writeInt(task.chunks());
          task.allowance().write(out);
        };
    return state.bytes();
  }

  @Override
  public Reply call(byte[] order) throws IOException {
    DataInput in = State.open(order);
    Task task = new Task(in.readLong(), in.readInt(), RunCounts.read(in));
    try {
      Worker worker = new Worker(job.value().unpack(), TaskContext.get()::isInterrupted);
      long start = System.nanoTime();
      List<ChunkSummary> summaries = worker.run(task);
      return Reply.of(summaries, (double) (System.nanoTime() - start) / 1e9);
    } catch (InputException e) {
      // If it were thrown, Spark would try the task again and then bury the message.
      return Reply.refusal(e);
    }
  }
}
