package org.sojourn.spark.internal;

import org.sojourn.simulation.internal.engine.selection.Engines;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.internal.checkpoint.Checkpoint.State;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;

/** A job as text and bytes. Each executor reads it once. */
final class PackedJob implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<PackedModel> model;
  private final String[] metrics;
  private final long seed;
  private final Engine engine;
  private final byte[] design;
  private transient @Nullable Job unpacked;

  PackedJob(Broadcast<PackedModel> model, Job job) {
    this.model = model;
    metrics = job.metrics().stream().map(Metric::toString).toArray(String[]::new);
    seed = job.seed();
    engine = choiceOf(job.engines());
    design = ((State) job.design()::write).bytes();
  }

  /** Engines travel as the user's choice, so any other set of them must not be sent. */
  private static Engine choiceOf(Engines engines) {
    return Arrays.stream(Engine.values())
        .filter(choice -> Engines.ALL.allowedBy(choice).equals(engines))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(engines + " cannot be sent to Spark"));
  }

  synchronized Job unpack() throws IOException {
    if (unpacked == null) {
      PackedModel.Unpacked parts = model.value().unpack();
      unpacked =
          new Job(
              parts.model(),
              parts.network(),
              Arrays.stream(metrics).map(text -> MetricSyntax.parse(text, Map.of())).toList(),
              seed,
              Engines.ALL.allowedBy(engine),
              Design.read(State.open(design)));
    }
    return unpacked;
  }
}
