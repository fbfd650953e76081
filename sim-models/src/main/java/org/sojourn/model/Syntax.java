package org.sojourn.model;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.model.internal.syntax.DistributionSyntax;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.model.internal.syntax.TargetSyntax;
import org.sojourn.model.internal.yaml.YamlDocument;

/**
 * Reads models, distributions and metrics as model files and the command line spell them. Each
 * method throws {@link InputException} for text that it cannot use.
 */
public final class Syntax {
  private static final Path WORKING_DIRECTORY = Path.of("");

  private Syntax() {}

  /** Reads a YAML or JSON model file. Paths in it are relative to its own folder. */
  public static Model readModel(Path file) {
    return readModel(file, Map.of());
  }

  /** Reads a model file with new values for some of its parameters. */
  public static Model readModel(Path file, Map<String, Double> parameters) {
    return ModelSource.of(YamlDocument.read(file), ModelFlags.NONE).build(parameters);
  }

  /** Reads a model that needs no settings, as the text of a model file does. */
  public static Model parseModel(String text) {
    return parseModel(text, ModelSettings.none());
  }

  /**
   * Reads Kendall's notation, such as {@code M/G/inf} or {@code E2/M/3/10}, or the text of a model
   * file, whose paths are relative to the working directory. The one node of the former is named
   * {@code queue}.
   */
  public static Model parseModel(String text, ModelSettings settings) {
    return ModelSource.ofText(text, settings.flags(), WORKING_DIRECTORY)
        .build(settings.parameters());
  }

  /**
   * Reads a distribution such as {@code lognormal(mean=1, cv=1.5)}. The file of an empirical one is
   * relative to the working directory.
   */
  public static Distribution parseDistribution(String text) {
    return DistributionSyntax.parse(text, Map.of(), WORKING_DIRECTORY);
  }

  /** Reads a metric such as {@code quantile(base.wait, 0.99)}: the inverse of its toString. */
  public static Metric parseMetric(String text) {
    return MetricSyntax.parse(text, Map.of());
  }

  /** Reads a target such as {@code service_level(20) >= 0.8}: the inverse of its toString. */
  public static Target parseTarget(String text) {
    return TargetSyntax.parse(text, Map.of(), Optional.empty());
  }
}
