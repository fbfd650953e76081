package org.sojourn.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sojourn.simulation.internal.checkpoint.Checkpoint.State;
import org.sojourn.simulation.internal.chunk.Job;

/** A job as bytes, beside its model. Each executor reads it once. */
final class PackedJob implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<PackedModel> model;
  private final byte[] rest;
  private transient @Nullable Job unpacked;

  PackedJob(Broadcast<PackedModel> model, Job job) {
    this.model = model;
    rest = ((State) job::write).bytes();
  }

  synchronized Job unpack() throws IOException {
    if (unpacked == null) {
      PackedModel.Unpacked parts = model.value().unpack();
      unpacked = Job.read(State.open(rest), parts.model(), parts.network());
    }
    return unpacked;
  }
}
