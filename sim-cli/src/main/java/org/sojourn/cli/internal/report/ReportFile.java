package org.sojourn.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.AtomicFile;

/**
 * Where a report goes. An earlier report there is replaced whole, or not at all.
 *
 * <p>It is written after the results are printed.
 */
public record ReportFile(Path path) {
  public ReportFile {
    protect(path);
  }

  /** Refuses to replace what is not a page: {@code --report model.yaml} is a slip. */
  private static void protect(Path path) {
    if (Files.isRegularFile(path)
        && path.toFile().length() > 0
        && !path.toString().matches("(?is).*\\.html?|/dev/.*")) {
      throw new InputException(
          "'" + path + "' exists and is not a page; give a name that ends in .html");
    }
  }

  public void write(String html) {
    protect(path); // The run may have put its checkpoint there since.
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        Files.write(path, html.getBytes(UTF_8)); // A pipe or device must not be renamed over.
      } else {
        AtomicFile.write(path, html.getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write the report '"
              + path
              + "': "
              + AtomicFile.reason(e)
              + "; give another --report",
          e);
    }
  }
}
