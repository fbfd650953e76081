package org.sojourn.simulation.internal.run;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.checkpoint.Checkpoint;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.pilot.Strategy;

/** A run as its checkpoint holds it: the strategy, and the sums of each stage that has begun. */
final class SavedRun {
  /** Opens a run of format 2. One of format 1 opens with the name of its interval method. */
  private static final String MARK = "STAGES";

  private final Strategy strategy;

  /** A stage that has not begun has no bytes. */
  private final byte[][] states;

  SavedRun(Strategy strategy) {
    this.strategy = strategy;
    states = new byte[strategy.stages().size()][0];
  }

  /** Reads a run of either format. Format 1 has one plain stage: its design, and then its sums. */
  static SavedRun read(byte[] bytes, Network network) throws IOException {
    DataInput in = Checkpoint.State.open(bytes);
    if (!in.readUTF().equals(MARK)) {
      DataInputStream plain = new DataInputStream(new ByteArrayInputStream(bytes));
      SavedRun saved = new SavedRun(Strategy.plain(Design.readPlain(plain)));
      saved.states[0] = plain.readAllBytes();
      return saved;
    }
    SavedRun saved = new SavedRun(Strategy.read(in, network));
    for (int k = 0; k < saved.states.length; k++) {
      saved.states[k] = new byte[in.readInt()];
      in.readFully(saved.states[k]);
    }
    return saved;
  }

  Strategy strategy() {
    return strategy;
  }

  Optional<DataInput> state(int stage) {
    return Optional.of(states[stage]).filter(bytes -> bytes.length > 0).map(Checkpoint.State::open);
  }

  /** Returns a checkpoint that takes one stage's sums, and saves the whole run to the one given. */
  Checkpoint of(int stage, Checkpoint whole) {
    return new Checkpoint() {
      @Override
      public void offer(State state) {
        whole.offer(out -> write(out, stage, state));
      }

      @Override
      public void keep(State state) {
        whole.keep(out -> write(out, stage, state));
      }
    };
  }

  private void write(DataOutput out, int stage, Checkpoint.State state) throws IOException {
    states[stage] = state.bytes();
    out.writeUTF(MARK);
    strategy.write(out);
    for (byte[] bytes : states) {
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }
}
