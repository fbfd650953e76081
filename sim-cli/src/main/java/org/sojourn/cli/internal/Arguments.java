package org.sojourn.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The words of a command line. */
public final class Arguments {
  private static final char UNDECODABLE = '\uFFFD';

  private Arguments() {}

  /**
   * Returns the process's arguments. In the C locale the JVM loses every letter beyond ASCII, the ∞
   * of {@code M/G/∞} among them; where the system still has the bytes, they are read as UTF-8.
   */
  public static List<String> ofProcess(String[] decoded) {
    List<String> given = List.of(decoded);
    if (String.join("", given).indexOf(UNDECODABLE) < 0) {
      return given;
    }
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      List<String> words = List.of(line.split("\0", -1));
      int end = words.size() - 1;
      List<String> recovered = words.subList(Math.max(0, end - given.size()), end);
      return ascii(recovered).equals(ascii(given)) ? recovered : given;
    } catch (IOException e) {
      return given;
    }
  }

  /** Returns the word as a POSIX shell needs it typed. */
  public static String quoted(String word) {
    return word.matches("[\\w%+,./:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String ascii(List<String> words) {
    return String.join("\0", words).replaceAll("\\P{ASCII}", "");
  }
}
