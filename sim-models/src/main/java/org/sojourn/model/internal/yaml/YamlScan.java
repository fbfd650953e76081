package org.sojourn.model.internal.yaml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.ScalarToken;
import org.snakeyaml.engine.v2.tokens.Token;

/** What the parser's own scanner takes each character of a text for, as far as it can read. */
final class YamlScan {
  /** No value takes more tokens than this, with its anchor, tag and punctuation. */
  private static final int TOKENS_A_VALUE = 6;

  /** A key within braces, and its colon on a later line. */
  record LateColon(int keyEnd, int colon) {}

  private final BitSet plain = new BitSet();
  private final BitSet verbatim = new BitSet();
  private final BitSet bracketed = new BitSet();
  private final List<LateColon> lateColons = new ArrayList<>();
  private int reached;
  private int depth;
  private boolean afterKeyMark;
  private @Nullable Token unmarkedScalar;

  YamlScan(char[] text) {
    LoadSettings settings = YamlDocument.settings(text.length);
    Scanner scanner = new ScannerImpl(settings, new StreamReader(settings, oneUnitEach(text)));
    try {
      for (long left = (long) TOKENS_A_VALUE * YamlDocument.MAX_VALUES;
          left > 0 && depth <= YamlDocument.DEEPEST_NESTING && scanner.hasNext();
          left--) {
        note(scanner.next());
      }
    } catch (YamlEngineException | NumberFormatException unreadable) {
      // The parser reports the fault, if it is still there once the text is respelt.
    }
  }

  /** The scanner counts code points, which are then the indices of the array. */
  private static String oneUnitEach(char[] text) {
    StringBuilder units = new StringBuilder(text.length);
    for (char c : text) {
      units.append(Character.isSurrogate(c) ? 'x' : c);
    }
    return units.toString();
  }

  private void note(Token token) {
    int start = token.getStartMark().orElseThrow().getIndex();
    int end = token.getEndMark().orElseThrow().getIndex();
    if (depth > 0 && end > reached) {
      bracketed.set(reached, end);
    }
    Token.ID kind = token.getTokenId();
    if (token instanceof ScalarToken scalar) {
      (scalar.isPlain() ? plain : verbatim).set(start, end);
    } else if (kind == Token.ID.FlowMappingStart || kind == Token.ID.FlowSequenceStart) {
      depth++;
    } else if (kind == Token.ID.FlowMappingEnd || kind == Token.ID.FlowSequenceEnd) {
      depth--;
    } else if (kind == Token.ID.Value
        && depth > 0
        && unmarkedScalar != null
        && line(unmarkedScalar) < line(token)) {
      lateColons.add(new LateColon(reached, start));
    }
    unmarkedScalar = kind == Token.ID.Scalar && !afterKeyMark ? token : null;
    afterKeyMark = kind == Token.ID.Key;
    reached = Math.max(reached, end);
  }

  private static int line(Token token) {
    return token.getEndMark().orElseThrow().getLine();
  }

  /** Whether the scanner read this far. Of later characters nothing is known. */
  boolean reaches(int index) {
    return index < reached;
  }

  /** Whether the character is in a key or value without quotes. */
  boolean isPlain(int index) {
    return plain.get(index);
  }

  /** Whether the character is in quoted text or a block scalar. */
  boolean isVerbatim(int index) {
    return verbatim.get(index);
  }

  /** Whether the character is within braces or square brackets. */
  boolean isBracketed(int index) {
    return bracketed.get(index);
  }

  List<LateColon> lateColons() {
    return lateColons;
  }
}
