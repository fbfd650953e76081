package org.sojourn;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlag;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;

/** The rows of reference-values.csv. */
public final class ReferenceValues {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final Pattern CELL = Pattern.compile("\"([^\"]*)\"|([^,]+)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /**
   * One value. Rows of the same model share one {@link Model} object.
   *
   * @param modelText the model as the command line gives it
   */
  public record Row(
      String modelText, Model model, Metric metric, double value, double relativeTolerance) {
    /** Returns the absolute tolerance. */
    public double tolerance() {
      return relativeTolerance * Math.abs(value);
    }

    @Override
    public String toString() {
      return modelText + ": " + metric;
    }
  }

  private ReferenceValues() {}

  /** Returns every row, in the file's order. */
  public static List<Row> rows() {
    return rows("reference-values.csv");
  }

  /** Returns the rows of another file of the same form. */
  public static List<Row> rows(String file) {
    Map<String, Model> models = new HashMap<>();
    try {
      return Files.readAllLines(RESOURCES.resolve(file)).stream()
          .skip(1)
          .map(line -> split(CELL, line))
          .map(
              cells ->
                  new Row(
                      cells.get(0),
                      models.computeIfAbsent(cells.get(0), ReferenceValues::model),
                      MetricSyntax.parse(cells.get(1), Map.of()),
                      Double.parseDouble(cells.get(2)),
                      Double.parseDouble(cells.get(3))))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the rows of richer-values.csv, which are good to seven digits.
   *
   * @param exactOnly whether to leave out those that no solver need know
   */
  public static List<Row> richer(boolean exactOnly) {
    Map<String, Model> models = new HashMap<>();
    try {
      return Files.readAllLines(RESOURCES.resolve("richer-values.csv")).stream()
          .skip(1)
          .map(line -> split(CELL, line))
          .filter(cells -> !exactOnly || cells.get(4).equals("yes"))
          .map(
              cells ->
                  new Row(
                      cells.get(1),
                      models.computeIfAbsent(cells.get(1), ReferenceValues::model),
                      MetricSyntax.parse(cells.get(2), Map.of()),
                      Double.parseDouble(cells.get(3)),
                      1e-7))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Builds a model from command-line text, such as {@code M/M/1 --load 0.8}. */
  public static Model model(String text) {
    List<String> words = split(WORD, text);
    Map<String, String> flags = new HashMap<>();
    for (int i = 1; i < words.size(); i += 2) {
      flags.put(words.get(i), words.get(i + 1));
    }
    ModelFlags given =
        new ModelFlags(
                flags.get("--arrival-rate"),
                flags.get("--load"),
                flags.get("--arrivals"),
                flags.get("--service"),
                List.of())
            .with(ModelFlag.DISCIPLINE, flags.get("--discipline"))
            .with(ModelFlag.PATIENCE, flags.get("--patience"))
            .with(ModelFlag.HORIZON, flags.get("--horizon"))
            .with(ModelFlag.BATCH, flags.get("--batch"));
    return ModelSource.of(words.get(0), given, RESOURCES).build(Map.of());
  }

  private static List<String> split(Pattern part, String text) {
    return part.matcher(text)
        .results()
        .map(found -> found.group(1) != null ? found.group(1) : found.group(2))
        .toList();
  }
}
