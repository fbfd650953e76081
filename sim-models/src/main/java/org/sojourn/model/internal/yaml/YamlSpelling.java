package org.sojourn.model.internal.yaml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;

/**
 * Respells what people write, and the parser would refuse or misread, before it is parsed. Every
 * value keeps its line and column. What is a quote, a comment or a block scalar is left to {@link
 * YamlScan}, which is asked only where the text holds something to respell.
 */
final class YamlSpelling {
  private static final char NO_BREAK_SPACE = '\u00A0';

  /** Starts a line that is a comment in JSON with comments, or a fence pasted from Markdown. */
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("(?md)^(`(?=``)| *+/(?=/))");

  private static final Pattern LEADING_COLON = Pattern.compile("[\\n\\r] *+:");
  private static final Pattern INDENT = Pattern.compile("(?md)^[ \\t]++(?=[^\\s#])");

  private YamlSpelling() {}

  /** Returns the text to parse, whose values are to pass through {@link YamlCalls#restored}. */
  static String respelt(String written, String file) {
    String spaced = written.replace('\t', ' ').replace(NO_BREAK_SPACE, ' ');
    char[] text = spaced.toCharArray();
    boolean foreign = markForeignComments(spaced, text);
    if (spaced.indexOf('(') >= 0) {
      text = YamlCalls.hidden(text);
    }
    boolean tabs = written.indexOf('\t') >= 0;
    if (!foreign && !tabs && !LEADING_COLON.matcher(spaced).find()) {
      return new String(text);
    }
    YamlScan scan = new YamlScan(text);
    for (Matcher comment = FOREIGN_COMMENT.matcher(spaced); comment.find(); ) {
      int mark = comment.end() - 1;
      text[mark] = scan.isVerbatim(mark) ? spaced.charAt(mark) : text[mark];
    }
    if (tabs) {
      refuseMixedIndents(written, text, scan, file);
    }
    return withColonsAfterKeys(text, scan);
  }

  private static boolean markForeignComments(String spaced, char[] text) {
    boolean any = false;
    for (Matcher comment = FOREIGN_COMMENT.matcher(spaced); comment.find(); any = true) {
      text[comment.end() - 1] = '#';
    }
    return any;
  }

  /** JSON and YAML 1.2 allow a line end between a key and its colon, but the parser does not. */
  private static String withColonsAfterKeys(char[] text, YamlScan scan) {
    StringBuilder moved = new StringBuilder(text.length);
    int from = 0;
    for (YamlScan.LateColon late : scan.lateColons()) {
      text[late.colon()] = ' ';
      moved.append(text, from, late.keyEnd() - from).append(':');
      from = late.keyEnd();
    }
    return moved.append(text, from, text.length - from).toString();
  }

  /**
   * Tabs alone indent as clearly as spaces alone. Mixed, the nesting depends on the editor. Within
   * brackets or a value, an indent nests nothing.
   */
  private static void refuseMixedIndents(String written, char[] text, YamlScan scan, String file) {
    char style = 0;
    for (Matcher indent = INDENT.matcher(written); indent.find(); ) {
      int first = indent.end();
      if (text[first] == '#'
          || scan.isBracketed(first)
          || scan.isVerbatim(first - 1)
          || (scan.isPlain(first - 1) && written.charAt(indent.start()) == ' ')) {
        continue;
      }
      style = style == 0 ? written.charAt(indent.start()) : style;
      if (written.charAt(indent.start()) != style || indent.group().contains(" \t")) {
        int line = 1 + (int) written.chars().limit(first).filter(c -> c == '\n').count();
        throw new InputException(
            new Place(file, line, 1) + ": tabs and spaces both indent this file; use spaces");
      }
    }
  }
}
