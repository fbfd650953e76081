package org.sojourn.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import org.sojourn.core.InputException;

/** Where a report goes. An earlier report there is replaced whole, or not at all. */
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
        replace(Files.exists(path) ? path.toRealPath() : path, html.getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write the report '" + path + "': " + reason(e) + "; give another --report", e);
    }
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path draft = target.resolveSibling(".sojourn-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }
}
