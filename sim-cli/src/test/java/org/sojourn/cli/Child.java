package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Processes of a test's own, for what cannot be tried within this one. */
final class Child {
  private Child() {}

  /** For a JVM whose life is too short for the optimising compiler to pay. */
  static final String BRIEF = "-XX:TieredStopAtLevel=1";

  /** Returns a JVM with this one's tuning and class path, and then these options and main class. */
  static ProcessBuilder java(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:"))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }

  /** Waits for the process, and returns what it wrote that has not been read yet. */
  static Invocation finish(Process process) throws Exception {
    Future<String> out = drain(process.getInputStream());
    Future<String> err = drain(process.getErrorStream());
    try {
      assertTrue(process.waitFor(4, TimeUnit.MINUTES), "the process did not end");
      return new Invocation(process.exitValue(), out.get(), err.get());
    } finally {
      process.destroyForcibly();
    }
  }

  private static Future<String> drain(InputStream stream) {
    FutureTask<String> text = new FutureTask<>(() -> new String(stream.readAllBytes(), UTF_8));
    new Thread(text).start();
    return text;
  }
}
