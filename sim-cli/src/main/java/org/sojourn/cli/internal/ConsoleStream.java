package org.sojourn.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Standard output or standard error. It writes UTF-8 in every locale, and never throws.
 *
 * <p>A reader that leaves early, as {@code head} does, is no error and changes no exit code.
 */
public final class ConsoleStream {
  private final OutputStream stream;
  private final boolean terminal;
  private final Charset charset;
  private @Nullable IOException failure;

  private ConsoleStream(OutputStream stream, boolean terminal, Charset charset) {
    this.stream = stream;
    this.terminal = terminal;
    this.charset = charset;
  }

  /** Returns a stream that is not a terminal. */
  public static ConsoleStream of(OutputStream stream) {
    return new ConsoleStream(stream, false, UTF_8);
  }

  /** Returns a stream that is a terminal. */
  public static ConsoleStream terminal(OutputStream stream) {
    return new ConsoleStream(stream, true, UTF_8);
  }

  public static ConsoleStream standardOutput() {
    return ofDescriptor(FileDescriptor.out, 1);
  }

  public static ConsoleStream standardError() {
    return ofDescriptor(FileDescriptor.err, 2);
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static ConsoleStream ofDescriptor(FileDescriptor descriptor, int number) {
    OutputStream stream = new FileOutputStream(descriptor);
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + number)).toString();
      boolean terminal = device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
      return terminal ? terminal(stream) : of(stream);
    } catch (IOException | UnsupportedOperationException e) {
      Console console = System.console();
      if (console == null || !isTerminal(console)) {
        return of(stream);
      }
      // A Windows console shows bytes in its own code page.
      boolean windows = System.getProperty("os.name", "").startsWith("Windows");
      return new ConsoleStream(stream, true, windows ? console.charset() : UTF_8);
    }
  }

  /** Since Java 22 there may be a console without a terminal, and a method that tells. */
  private static boolean isTerminal(Console console) {
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  public boolean isTerminal() {
    return terminal;
  }

  public synchronized void write(String text) {
    if (failure == null) {
      try {
        stream.write(text.getBytes(charset));
        stream.flush();
      } catch (IOException e) {
        failure = e;
      }
    }
  }

  /** Returns why output was lost. A reader that left early, as {@code head} does, is no loss. */
  public synchronized Optional<String> loss() {
    return Optional.ofNullable(failure)
        .map(e -> String.valueOf(e.getMessage()))
        .filter(reason -> !meansClosedPipe(reason));
  }

  /**
   * Java gives the system's translated message and no error number, so a pipe is broken on purpose
   * to learn the words. On Windows that pipe is a socket, and only the English ones are known.
   */
  private static boolean meansClosedPipe(String reason) {
    if (reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return reason.equals(broken.getMessage());
    }
  }
}
