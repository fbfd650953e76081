package org.sojourn.cli.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Fills a release's folder from its jar, which {@code scripts/record-release} puts on the path. */
public final class Recorder {
  private Recorder() {}

  /** Takes the jar and the folder. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Release release = new Release(Path.of(arguments[1]));
    Files.write(release.file("signatures.txt"), signatures(arguments[0]));
    Files.write(release.file("options.txt"), Printed.options());
    Files.createDirectory(release.file("keys"));
    for (Release.Command command : release.commands()) {
      Files.write(command.keys(), Printed.keys(command.words()));
    }
    Files.createDirectory(release.file("runs"));
    for (Release.Run run : release.libraryRuns()) {
      record(run);
    }
    for (Release.Run run : release.commandRuns()) {
      record(run);
    }
  }

  private static List<String> signatures(String jar) throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    try (JarFile file = new JarFile(jar)) {
      for (String entry : file.stream().map(JarEntry::getName).sorted().toList()) {
        if (entry.startsWith("org/sojourn/") && entry.endsWith(".class")) {
          String name = entry.replaceFirst("\\.class$", "").replace('/', '.');
          Class<?> type = Class.forName(name, false, Recorder.class.getClassLoader());
          if (Signatures.isApi(type)) {
            lines.add(name);
            Signatures.of(type).forEach(fact -> lines.add("  " + fact));
          }
        }
      }
    }
    return lines;
  }

  private static void record(Release.Run run) throws IOException {
    writeDigits(run.fresh(), run.command(run.length()));
    if (run.hasCheckpoint()) {
      Printed.output(run.command(run.saved(), "--checkpoint", run.checkpoint().toString()));
      Path copy = Files.copy(run.checkpoint(), run.checkpoint().resolveSibling("copy"));
      writeDigits(run.resumed(), run.command(run.length(), "--checkpoint", copy.toString()));
      Files.delete(copy);
    }
  }

  private static void writeDigits(Path file, List<String> command) throws IOException {
    Files.write(
        file,
        Printed.digits(command).entrySet().stream()
            .map(entry -> entry.getKey() + " " + entry.getValue())
            .toList());
  }
}
