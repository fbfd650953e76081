package org.sojourn.simulation.internal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.AtomicFile;
import org.sojourn.model.internal.syntax.ModelText;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/**
 * The checkpoints of a run, a sweep or a set of repeats, in one file that is replaced atomically.
 *
 * <p>Each save goes to a temporary file beside it, is flushed to disk, and is then renamed over it.
 *
 * <p>This is format 2. Numbers are big-endian: {@code i32}, {@code i64}, and IEEE 754 {@code f64}.
 * A {@code text} is a 16-bit length and modified UTF-8, as in {@code DataOutput}.
 *
 * <ul>
 *   <li>File: {@code SOJOURN CHECKPOINT\n}; {@code i32} format; five digests; {@code text}
 *       estimator asked for; {@code i32} number of cases; the cases; {@code i32} CRC-32 of all
 *       before it.
 *   <li>Digests: {@code text}, each the hexadecimal SHA-256 of one zero-terminated string per case:
 *       nothing (which counts the cases), the model's canonical text, the metrics, the seed, the
 *       engine.
 *   <li>Case: {@code i32} index; {@code i32} length in bytes; {@code text} {@code STAGES}; {@code
 *       i32} number of stages; the stages; for each, {@code i32} length in bytes (0 if not begun)
 *       and its state.
 *   <li>Stage: design; for each of its metrics, {@code i32} place in the list and {@code text}
 *       remark on its estimator.
 *   <li>Design: {@code text} method; one byte, 1 if cycles can be counted; {@code i64} warm-up;
 *       {@code i64} batch; {@code i64} most customers that the design is good for; {@code i32}
 *       number of metrics; for each, {@code f64} centre and {@code text} reason for passing it
 *       over; one byte, 1 if the controls follow ({@code ControlDesign.write}); one byte, 1 if a
 *       rare-event design follows ({@code RareEventDesign.write}).
 *   <li>State: {@code i64} next chunk; {@code i32} batches already taken from it; {@code i64}
 *       observations; the count before that chunk; the whole count; a tally for each metric; with
 *       controls, {@code i64} observations and for each control its {@code f64} sum in each group.
 *   <li>Count: {@code i64} customers, cycles, customers with those of transient paths, warm-up
 *       customers.
 *   <li>Tally: {@code i64} observations; for each of the first 256, which are the groups, {@code
 *       f64} weight, first sum and second sum; for a quantile, the merged histogram, {@code i32}
 *       number of groups and each group's histogram. With a rare-event estimator each group has its
 *       own number of sums.
 *   <li>Histogram: {@code i32} number of values; then {@code i64} key and {@code i64} count in
 *       turn.
 * </ul>
 *
 * <p>A key is the distance from the centre: the plain difference for a count, and for a time the
 * difference of the two bit patterns, rounded to a multiple of 2³¹ and divided by it. A time of 0
 * has the key −2³³.
 *
 * <p>Format 1 has no estimator, and its case is one design, without the last two flags, and one
 * state.
 */
public final class CheckpointFile implements AutoCloseable {
  private static final byte[] MAGIC = "SOJOURN CHECKPOINT\n".getBytes(US_ASCII);
  private static final int VERSION = 2;
  private static final long SAVE_NANOS = 2_000_000_000L;
  private static final long LARGEST_FILE = 1L << 30;

  private final Path path;
  private final Monitor monitor;

  /** For each thing that must match, such as "seed", the digest of its text. */
  private final Map<String, String> identity = new LinkedHashMap<>();

  private final Map<Integer, byte[]> states = new TreeMap<>();
  private final Map<Integer, Long> lastOffers = new TreeMap<>();
  private long lastSave = System.nanoTime();
  private Estimator estimator;
  private boolean changed;
  private boolean failing;

  private CheckpointFile(Path path, List<Request> cases, Monitor monitor) {
    this.path = path;
    this.monitor = monitor;
    estimator = cases.get(0).options().estimator();
    identity.put("number of repeats or sweep points", digest(cases, request -> ""));
    identity.put("model", digest(cases, request -> ModelText.write(request.model())));
    identity.put("list of metrics", digest(cases, request -> request.metrics().toString()));
    identity.put("seed", digest(cases, request -> Long.toString(request.options().seed())));
    identity.put("engine", digest(cases, request -> request.options().engine().name()));
  }

  /** Opens the file, or creates it. One that cannot be used is refused and left untouched. */
  public static CheckpointFile open(Path path, List<Request> cases, Monitor monitor) {
    CheckpointFile file = new CheckpointFile(path, cases, monitor);
    try {
      if (Files.exists(path)) {
        file.load();
      } else {
        file.save();
      }
    } catch (IOException e) {
      throw file.refusal(
          "it cannot be "
              + (Files.exists(path) ? "read" : "created")
              + " ("
              + AtomicFile.reason(e)
              + ")",
          "name a file in a folder that you can write to");
    }
    return file;
  }

  /** Returns the checkpoint of one case. Different cases may be used from different threads. */
  public Checkpoint of(int index) {
    return new Checkpoint() {
      @Override
      public Optional<byte[]> restore() {
        return stored(index);
      }

      @Override
      public Estimator estimator(Estimator asked) {
        return estimator;
      }

      @Override
      public void offer(State state) {
        if (isDue(index)) {
          keep(state);
        }
      }

      @Override
      public void keep(State state) {
        store(index, state.bytes());
      }
    };
  }

  /** Saves what has not been saved yet. */
  @Override
  public synchronized void close() {
    if (changed) {
      trySave();
    }
  }

  private synchronized Optional<byte[]> stored(int index) {
    return Optional.ofNullable(states.get(index));
  }

  private synchronized boolean isDue(int index) {
    long now = System.nanoTime();
    boolean due = now - lastOffers.computeIfAbsent(index, key -> now) >= SAVE_NANOS;
    if (due) {
      lastOffers.put(index, now);
    }
    return due;
  }

  private synchronized void store(int index, byte[] state) {
    changed |= !Arrays.equals(states.put(index, state), state);
    if (changed && System.nanoTime() - lastSave >= SAVE_NANOS / 2) {
      trySave();
    }
  }

  /** A full disk must not end a run whose results can still be shown. */
  private void trySave() {
    try {
      save();
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        monitor.warning(
            path
                + ": the checkpoint could not be saved ("
                + AtomicFile.reason(e)
                + "); the last one saved is intact, and the run goes on");
      }
      failing = true;
    }
    lastSave = System.nanoTime();
  }

  private void save() throws IOException {
    byte[] body = ((Checkpoint.State) this::writeBody).bytes();
    ByteBuffer whole =
        ByteBuffer.allocate(body.length + Integer.BYTES)
            .put(body)
            .putInt(checksum(body, body.length));
    AtomicFile.write(path, whole.array());
    changed = false;
  }

  private void writeBody(DataOutput out) throws IOException {
    out.write(MAGIC);
    out.writeInt(VERSION);
    for (String digest : identity.values()) {
      out.writeUTF(digest);
    }
    out.writeUTF(estimator.name());
    out.writeInt(states.size());
    for (Map.Entry<Integer, byte[]> state : states.entrySet()) {
      out.writeInt(state.getKey());
      out.writeInt(state.getValue().length);
      out.write(state.getValue());
    }
  }

  private void load() throws IOException {
    byte[] bytes =
        Files.isRegularFile(path) && Files.size(path) <= LARGEST_FILE
            ? Files.readAllBytes(path)
            : new byte[] {0};
    int known = Math.min(bytes.length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, known, MAGIC, 0, known)) {
      throw refusal("it is not a Sojourn checkpoint", "name another file");
    }
    int end = bytes.length - Integer.BYTES;
    if (end < MAGIC.length + Integer.BYTES
        || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw refusal(
          "it is truncated or damaged", "restore a copy, or name another file to start afresh");
    }
    DataInput in = Checkpoint.State.open(Arrays.copyOfRange(bytes, MAGIC.length, end));
    int version = in.readInt();
    if (version < 1 || version > VERSION) {
      throw refusal(
          "it has format " + version + ", and this release reads formats up to " + VERSION,
          "use a later release");
    }
    for (Map.Entry<String, String> part : identity.entrySet()) {
      if (!in.readUTF().equals(part.getValue())) {
        throw refusal(
            "it was made with another " + part.getKey(),
            "repeat the command that made it, or name another file");
      }
    }
    Estimator stored = version == 1 ? Estimator.PLAIN : Estimator.valueOf(in.readUTF());
    if (estimator != stored && estimator != Estimator.AUTO) {
      throw refusal(
          "it was made with the estimator '" + stored + "'",
          "repeat the command that made it, or name another file");
    }
    estimator = stored;
    for (int left = in.readInt(); left > 0; left--) {
      int index = in.readInt();
      byte[] state = new byte[in.readInt()];
      in.readFully(state);
      states.put(index, state);
    }
  }

  private InputException refusal(String cause, String mend) {
    return new InputException(
        path + ": the checkpoint was left untouched because " + cause + "; " + mend);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private static String digest(List<Request> cases, Function<Request, String> text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      cases.forEach(request -> digest.update((text.apply(request) + "\0").getBytes(UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
