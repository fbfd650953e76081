package org.sojourn.core.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;

/**
 * Decodes a stream, drops byte-order marks and turns every line end into {@code \n}.
 *
 * <p>The first accented letter of a long log may come after millions of plain rows, so the choice
 * between UTF-8 and Windows-1252 is not made up front: a byte that is not UTF-8 is read as
 * Windows-1252 where it stands.
 */
public final class DecodingReader extends Reader {
  private static final int BLOCK = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Path file;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean mayBeCodePage;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK);
  private final CharBuffer chars = CharBuffer.allocate(BLOCK).limit(0);
  private boolean inputEnded;
  private boolean afterReturn;
  private boolean isAscii = true;
  private long line = 1;
  private long firstCodePageLine;

  DecodingReader(Path file, InputStream in, @Nullable Charset asked) throws IOException {
    this.file = file;
    this.in = in;
    byte[] head = in.readNBytes(BLOCK);
    Optional<String> format = Encodings.binaryFormat(head);
    if (format.isPresent()) {
      throw new InputException(file + ": the file is " + format.get());
    }
    Charset charset =
        Encodings.marked(head).orElseGet(() -> asked != null ? asked : Encodings.unmarked(head));
    decoder = charset.newDecoder();
    mayBeCodePage = asked == null && charset.equals(StandardCharsets.UTF_8);
    bytes.put(head).flip();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (length > 0 && !chars.hasRemaining()) {
      if (inputEnded && !bytes.hasRemaining()) {
        return -1;
      }
      decodeBlock();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /**
   * Says that Windows-1252 was assumed, if it was for any of the text so far. Bytes do not tell one
   * code page from another, so only the user can know whether that is right.
   */
  public Optional<String> assumption() {
    return firstCodePageLine == 0
        ? Optional.empty()
        : Optional.of(
            file + ":" + firstCodePageLine + ": this is not UTF-8, and is read as Windows-1252");
  }

  /** Whether all the text so far is ASCII. */
  public boolean isAscii() {
    return isAscii;
  }

  private void decodeBlock() throws IOException {
    bytes.compact();
    if (!inputEnded) {
      int wanted = bytes.remaining();
      int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
      bytes.position(bytes.position() + count);
      inputEnded = count < wanted;
    }
    bytes.flip();
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, inputEnded);
    int firstGuess = result.isError() && mayBeCodePage ? chars.position() : -1;
    while (result.isError() && mayBeCodePage) {
      chars.put(CodePage.CHARACTERS.charAt(bytes.get() & 0xFF));
      result = decoder.decode(bytes, chars, inputEnded);
    }
    normalise(firstGuess);
    if (result.isError()) {
      throw fault("this is not " + decoder.charset() + " text; save the file again as UTF-8");
    }
  }

  private void normalise(int firstGuess) {
    char[] block = chars.array();
    int end = chars.position();
    int kept = 0;
    for (int i = 0; i < end; i++) {
      int plainEnd = afterPlain(block, i, end);
      if (plainEnd > i) {
        if (kept < i) {
          System.arraycopy(block, i, block, kept, plainEnd - i);
        }
        kept += plainEnd - i;
        afterReturn = false;
        i = plainEnd - 1;
        continue;
      }
      char c = block[i];
      isAscii &= c <= '~' || c == BYTE_ORDER_MARK;
      if (i == firstGuess && firstCodePageLine == 0) {
        firstCodePageLine = line;
      }
      boolean skipped = c == BYTE_ORDER_MARK || (c == '\n' && afterReturn);
      afterReturn = c == '\r';
      if (skipped) {
        continue;
      }
      if (c == '\r' || c == '\n') {
        c = '\n';
        line++;
      } else if (c == 0) {
        throw fault("the file holds binary data; save it as plain text");
      }
      block[kept++] = c;
    }
    chars.position(0).limit(kept);
  }

  /** Returns where a run of printable ASCII ends. */
  private static int afterPlain(char[] block, int from, int end) {
    for (int i = from; i < end; i++) {
      if ((char) (block[i] - ' ') > '~' - ' ') {
        return i;
      }
    }
    return end;
  }

  private InputException fault(String message) {
    return new InputException(file + ":" + line + ": " + message);
  }

  /** Windows-1252, loaded only for the files that need it. */
  private static final class CodePage {
    static final String CHARACTERS = characters();

    private static String characters() {
      byte[] all = new byte[256];
      for (int i = 0; i < all.length; i++) {
        all[i] = (byte) i;
      }
      return new String(all, Charset.forName("windows-1252"));
    }
  }
}
