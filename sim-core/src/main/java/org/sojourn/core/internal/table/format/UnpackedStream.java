package org.sojourn.core.internal.table.format;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.row.RowReader;
import org.sojourn.core.internal.table.row.TableLayout;

/** The content of a gzip file, held to the limits of a plain one. */
final class UnpackedStream extends InputStream {
  private static final int BLOCK = 1 << 16;

  /** Logs pack to a fifth or a fiftieth of their size, and gzip can reach a thousandth. */
  private static final int MAX_EXPANSION = 200;

  private static final long ALWAYS_ALLOWED = 16 << 20;

  /** No encoding takes more than four bytes for a character. */
  private static final long MAX_LINE_BYTES = 4L * TableLayout.MAX_ROW_LENGTH;

  private final DataFile file;
  private final InputStream content;
  private long packed;
  private long unpacked;
  private long feeds;
  private long returns;
  private long lineStart;

  private UnpackedStream(DataFile file, InputStream bytes) throws IOException {
    this.file = file;
    try {
      content = new GZIPInputStream(new Counted(bytes), BLOCK);
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  /**
   * Unpacks the bytes of a file. Unless it is a pipe, all of it is unpacked once beforehand, so
   * that a small file cannot fill the memory with rows before it meets a limit.
   */
  static InputStream of(DataFile file, InputStream bytes) throws IOException {
    if (Files.isRegularFile(file.path())) {
      try (InputStream again = Files.newInputStream(file.path());
          InputStream trial = new UnpackedStream(file, again)) {
        trial.transferTo(OutputStream.nullOutputStream());
      }
    }
    return new UnpackedStream(file, bytes);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    try {
      count = content.read(target, offset, length);
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
    for (int i = 0; i < count; i++) {
      byte octet = target[offset + i];
      if (octet == '\n' || octet == '\r') {
        feeds += octet == '\n' ? 1 : 0;
        returns += octet == '\r' ? 1 : 0;
        lineStart = unpacked + i;
      }
    }
    unpacked += Math.max(0, count);
    refuseExcess();
    return count;
  }

  private void refuseExcess() {
    long lines = Math.max(feeds, returns);
    if (unpacked - lineStart > MAX_LINE_BYTES) {
      throw new InputException(
          file
              + ":"
              + (lines + 1)
              + ": this row is over the limit of 1,048,576 characters; shorten it");
    }
    if (lines > RowReader.MAX_LINES || unpacked > TableFiles.MAX_BYTES) {
      throw new InputException(
          file
              + ": unpacked, the file is over the limit of "
              + (lines > RowReader.MAX_LINES ? "100 million lines" : "64 GB")
              + "; split it");
    }
    if (unpacked > ALWAYS_ALLOWED && unpacked > MAX_EXPANSION * packed) {
      throw new InputException(
          file
              + ": the file unpacks to over the limit of 200 times its size; if it is the right one, unpack it first");
    }
  }

  private InputException damaged(IOException cause) {
    return new InputException(
        file + ": the gzip file is damaged or cut short; fetch or pack it again", cause);
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  /** The packed bytes. */
  private final class Counted extends FilterInputStream {
    Counted(InputStream bytes) {
      super(bytes);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      packed += Math.max(0, count);
      return count;
    }

    /** The JDK looks for a further member only if this is positive, which a pipe cannot promise. */
    @Override
    public int available() {
      return 1;
    }
  }
}
