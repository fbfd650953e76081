package org.sojourn.simulation.internal.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.sojourn.simulation.Estimator;

/** The saved state of one run: its design and its sums so far. */
public interface Checkpoint {
  /** Saves nothing. */
  Checkpoint NONE = new Checkpoint() {};

  /** Writes some state. */
  @FunctionalInterface
  interface State {
    /** Writes it all. */
    void write(DataOutput out) throws IOException;

    /** Returns what {@link #write} writes. */
    default byte[] bytes() {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try {
        write(new DataOutputStream(bytes));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return bytes.toByteArray();
    }

    /** Opens bytes for reading. */
    static DataInput open(byte[] bytes) {
      return new DataInputStream(new ByteArrayInputStream(bytes));
    }
  }

  /** Returns the state saved earlier, if there is one. */
  default Optional<byte[]> restore() {
    return Optional.empty();
  }

  /** Returns the choice of estimator that the run must go on with, given the one asked for. */
  default Estimator estimator(Estimator asked) {
    return asked;
  }

  /** Saves the state if the last save was some seconds ago. */
  default void offer(State state) {}

  /** Keeps the state as this run's last; it reaches the disk with the next save. */
  default void keep(State state) {}
}
