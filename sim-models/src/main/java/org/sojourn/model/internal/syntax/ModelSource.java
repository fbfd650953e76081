package org.sojourn.model.internal.syntax;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.Model;
import org.sojourn.model.internal.yaml.YamlDocument;
import org.sojourn.model.internal.yaml.YamlNode;

/** A model as a user wrote it: read once, then built for each choice of its parameters. */
public sealed interface ModelSource permits ShortForm, ModelFile {
  /** Reads a short form such as {@code M/G/inf}, or the path of a model file. */
  static ModelSource of(String model, ModelFlags flags) {
    return of(model, flags, Path.of(""));
  }

  /**
   * Reads a short form, a model file or its text in braces, with paths relative to the given
   * folder.
   */
  static ModelSource of(String model, ModelFlags flags, Path directory) {
    if (model.isBlank()) {
      throw new InputException("the model is blank; give a short form such as M/M/1, or a file");
    }
    if (model.matches("(?s)\\s*+\\{.*:.*}\\s*+")) {
      return of(YamlDocument.parse(model, "model", directory), flags);
    }
    if (ShortForm.resembles(model)) {
      return new ShortForm(model, flags, directory);
    }
    Path file;
    try {
      file = directory.resolve(model);
    } catch (InvalidPathException e) {
      throw new InputException(Names.quoted(model) + " cannot name a file: " + e.getReason(), e);
    }
    if (Files.notExists(file)) {
      throw new InputException(
          file + ": there is no such file; check the path, or give a short form such as M/M/1");
    }
    return of(YamlDocument.read(file), flags);
  }

  /** Reads a short form, or the text of a model file. It is never taken for a path. */
  static ModelSource ofText(String text, ModelFlags flags, Path directory) {
    return ShortForm.resembles(text)
        ? new ShortForm(text, flags, directory)
        : of(YamlDocument.parse(text, "model", directory), flags);
  }

  /** Reads a model file. */
  static ModelSource of(YamlDocument document, ModelFlags flags) {
    return ModelFile.of(document, flags);
  }

  /** Reads the values of {@code classes} and {@code nodes} keys that stand within another file. */
  static ModelSource ofNodes(
      String name, Optional<YamlNode> classes, YamlNode nodes, ModelFlags flags, Path directory) {
    return ModelFile.ofNodes(name, classes, nodes, flags, directory);
  }

  /** Returns the names that can be set or varied. */
  Set<String> variables();

  /** Whether this is Kendall's notation, and not a file. */
  default boolean isShortForm() {
    return this instanceof ShortForm;
  }

  /** Returns the name that a node's servers are written as, such as the c of {@code M/M/c}. */
  Optional<String> serversParameter(String node);

  /**
   * Builds the model at one point of a sweep. The overrides appear in {@link Model#parameters()},
   * and one that is not among the {@link #variables()} is refused.
   */
  default Model build(Map<String, Double> overrides) {
    for (String name : overrides.keySet()) {
      if (!variables().contains(name)) {
        throw ModelParameters.unknown(name, variables());
      }
    }
    return buildInScope(overrides);
  }

  /**
   * Builds the model with these values in scope, as a claim's are. Those that the model does not
   * use are ignored.
   */
  Model buildInScope(Map<String, Double> scope);
}
