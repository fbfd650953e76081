package org.sojourn.core.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** What the first bytes of a file say about it. */
final class Encodings {
  private Encodings() {}

  /** Returns the encoding that a byte-order mark names. */
  static Optional<Charset> marked(byte[] head) {
    if (startsWith(head, "\377\376\0\0")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(head, "\0\0\376\377")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(head, "\377\376")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    } else if (startsWith(head, "\376\377")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return startsWith(head, "\357\273\277")
        ? Optional.of(StandardCharsets.UTF_8)
        : Optional.empty();
  }

  /**
   * Tells UTF-16 from UTF-8. Digits, punctuation and line ends have a zero high byte in UTF-16, so
   * in any script the zeros gather at one side of the pairs, and UTF-8 text has no zeros at all.
   */
  static Charset unmarked(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most <= head.length / 16 || most < 2 * Math.min(zeros[0], zeros[1])) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** Names the binary formats that are most often mistaken for text, with the mend. */
  static Optional<String> binaryFormat(byte[] head) {
    if (startsWith(head, "PK\3\4") || startsWith(head, "\320\317\21\340")) {
      return Optional.of("a spreadsheet, an office document or an archive; save it as plain text");
    } else if (startsWith(head, "\37\213")) {
      return Optional.of("compressed with gzip; unpack it first");
    }
    return startsWith(head, "%PDF-") || startsWith(head, "{\\rtf")
        ? Optional.of("a formatted document; save it as plain text")
        : Optional.empty();
  }

  private static boolean startsWith(byte[] head, String octets) {
    return new String(head, 0, Math.min(head.length, octets.length()), StandardCharsets.ISO_8859_1)
        .equals(octets);
  }
}
