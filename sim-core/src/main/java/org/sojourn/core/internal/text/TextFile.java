package org.sojourn.core.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;

/**
 * Text files as people save them: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16
 * without one, or Windows-1252. Every line end is read as {@code \n}. Pipes work too.
 */
public final class TextFile {
  private TextFile() {}

  /**
   * Returns the whole text, or refuses a file that is missing, binary or too long. An encoding that
   * had to be assumed is named through {@link ReadingWarnings}.
   */
  public static String read(Path file, long mostBytes) {
    try (InputStream in = bytes(file)) {
      byte[] content = in.readNBytes((int) Math.min(mostBytes, Integer.MAX_VALUE - 16));
      if (in.read() >= 0) {
        throw new InputException(
            file + ": the file is over the limit of " + size(mostBytes) + "; is it the right one?");
      }
      StringWriter text = new StringWriter(content.length);
      DecodingReader reader = new DecodingReader(file, new ByteArrayInputStream(content), null);
      reader.transferTo(text);
      reader
          .assumption()
          .map(assumed -> assumed + "; if letters look wrong, save the file as UTF-8")
          .ifPresent(ReadingWarnings::warn);
      return text.toString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Opens a file of any length, detecting its encoding. Read it in blocks, not by characters. */
  public static DecodingReader open(Path file) {
    return open(file, null);
  }

  /** Opens a file in the given encoding, unless that is null or a byte-order mark names another. */
  public static DecodingReader open(Path file, @Nullable Charset charset) {
    try {
      InputStream in = bytes(file);
      try {
        return new DecodingReader(file, in, charset);
      } catch (IOException | InputException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Decodes bytes that come from a file, as {@link #open(Path, Charset)} would. */
  public static DecodingReader decode(Path file, InputStream bytes, @Nullable Charset charset)
      throws IOException {
    return new DecodingReader(file, bytes, charset);
  }

  /** Words a failure to read a file for the user. */
  public static InputException unreadable(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "you have no permission to read the file";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      reason = "the file cannot be read: " + fault.getReason();
    } else {
      reason = "the file cannot be read: " + cause.getMessage();
    }
    return new InputException(file + ": " + reason, cause);
  }

  /** Opens a file as bytes, or refuses a folder. */
  public static InputStream bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder; name a file in it");
    }
    return Files.newInputStream(file);
  }

  private static String size(long bytes) {
    return bytes >= 1 << 20 ? (bytes >> 20) + " MB" : bytes + " bytes";
  }
}
