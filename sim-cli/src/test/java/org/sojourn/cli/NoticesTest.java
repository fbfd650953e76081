package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Path NOTICES = Path.of("src/main/resources/META-INF/THIRD-PARTY-NOTICES.md");

  @Test
  void theNoticesListExactlyWhatIsBundled() throws IOException {
    Path bundled = Path.of("target/bundled.txt");

    assertEquals(
        artifacts(bundled, "([\\w.-]+:[\\w.-]+):jar:([\\w.-]+)"),
        artifacts(NOTICES, "`([\\w.-]+:[\\w.-]+)` \\| ([\\w.-]+)"));
  }

  @Test
  void noLicenceIsCopyleft() throws IOException {
    assertFalse(Pattern.compile("GPL|MPL|EPL|CDDL").matcher(Files.readString(NOTICES)).find());
  }

  private static List<String> artifacts(Path file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1) + ":" + match.group(2))
        .sorted()
        .toList();
  }
}
