package org.sojourn.cli.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The folder under {@code compatibility} that records what one release accepted and printed. */
record Release(Path folder) {
  static List<Release> all() {
    return list(Path.of("..", "compatibility")).stream()
        .filter(Files::isDirectory)
        .map(Release::new)
        .toList();
  }

  /**
   * A run of fixed length.
   *
   * @param saved the length at which its checkpoint was stored, or "-" if it has none
   */
  record Run(Release release, String name, String saved, String length, List<String> arguments) {
    boolean hasCheckpoint() {
      return !saved.equals("-");
    }

    Path checkpoint() {
      return release.file("runs/" + name + ".checkpoint");
    }

    Path fresh() {
      return release.file("runs/" + name + ".fresh");
    }

    /** A checkpoint keeps the design of its shorter run, so these need not equal the fresh ones. */
    Path resumed() {
      return release.file("runs/" + name + ".resumed");
    }

    List<String> command(String customers, String... more) {
      List<String> words = new ArrayList<>(List.of("run", "--customers", customers));
      words.addAll(release.withPaths(arguments));
      words.addAll(List.of(more));
      return words;
    }

    @Override
    public String toString() {
      return release + " " + name;
    }
  }

  /** A command whose JSON keys are recorded. */
  record Command(Release release, String name, List<String> words) {
    Path keys() {
      return release.file("keys/" + name + ".txt");
    }

    @Override
    public String toString() {
      return release + " " + name;
    }
  }

  List<Run> libraryRuns() {
    List<Run> runs = new ArrayList<>();
    for (List<String> row : rows("runs.txt")) {
      List<String> arguments =
          new ArrayList<>(List.of("models/" + row.get(4), "--engine", row.get(3)));
      row.stream().skip(5).forEach(metric -> arguments.addAll(List.of("--metric", metric)));
      runs.add(new Run(this, row.get(0), row.get(1), row.get(2), arguments));
    }
    return runs;
  }

  List<Run> commandRuns() {
    return rows("command-runs.txt").stream()
        .map(row -> new Run(this, row.get(0), row.get(1), row.get(2), row.subList(3, row.size())))
        .toList();
  }

  List<Command> commands() {
    return rows("commands.txt").stream()
        .map(row -> new Command(this, row.get(0), withPaths(row.subList(1, row.size()))))
        .toList();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  static List<Path> list(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file).stream().filter(line -> !line.startsWith("#")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<List<String>> rows(String name) {
    return lines(file(name)).stream().map(line -> List.of(line.split(" +"))).toList();
  }

  private List<String> withPaths(List<String> words) {
    return words.stream()
        .map(word -> word.matches("(models|claims)/.*") ? file(word).toString() : word)
        .toList();
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
