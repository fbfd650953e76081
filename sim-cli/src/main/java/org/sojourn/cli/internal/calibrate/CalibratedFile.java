package org.sojourn.cli.internal.calibrate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.AtomicFile;

/** Where a model goes. Its last line is a checksum, so that only an unedited one is replaced. */
record CalibratedFile(Path path) {
  /** No model that is written here is longer, so a longer file is not read. */
  private static final long MAX_BYTES = 16 << 20;

  CalibratedFile {
    protect(path);
  }

  private static void protect(Path path) {
    try {
      if (Files.isRegularFile(path) && Files.size(path) > 0 && !isUnedited(path)) {
        throw new InputException(
            "--output: '%s' exists, and has been edited or was not written by calibrate; delete it, or give another name"
                .formatted(path));
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static boolean isUnedited(Path path) throws IOException {
    if (Files.size(path) > MAX_BYTES) {
      return false;
    }
    String text = new String(Files.readAllBytes(path), UTF_8).replace("\r\n", "\n");
    int last = text.lastIndexOf("\n# ");
    return last >= 0 && text.equals(signed(text.substring(0, last)));
  }

  private static String signed(String model) {
    CRC32 checksum = new CRC32();
    checksum.update(model.getBytes(UTF_8));
    return model
        + "\n# Edit freely: calibrate replaces this file only while its checksum is %08x.\n"
            .formatted(checksum.getValue());
  }

  void write(String model) {
    protect(path);
    byte[] bytes = signed(model).getBytes(UTF_8);
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        Files.write(path, bytes); // A pipe or device must not be renamed over.
      } else {
        AtomicFile.write(path, bytes);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static InputException failure(Path path, IOException cause) {
    return new InputException(
        "cannot write the model '%s': %s; give another --output"
            .formatted(path, AtomicFile.reason(cause)),
        cause);
  }
}
