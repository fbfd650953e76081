package org.sojourn.internal.claim.reading;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Text;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.internal.claim.evaluation.Formula;
import org.sojourn.internal.claim.evaluation.ModelVariant;
import org.sojourn.internal.claim.evaluation.Symbol;
import org.sojourn.model.internal.syntax.DistributionSyntax;
import org.sojourn.model.internal.syntax.ModelFlag;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.model.internal.time.TimeSyntax;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;

/** Reads the keys of a claim that describe its models. */
final class VariantReader {
  private static final List<String> FLAGS =
      List.of(
          "arrivals",
          "service",
          "load",
          "arrival_rate",
          "arrival-rate",
          "discipline",
          "patience",
          "batch");
  private static final int MAX_VARIANTS = 2_000;

  /** One alternative for a law. Its text is null if the key is absent. */
  private record Alternative(@Nullable String text, Optional<Formula> written) {}

  private final YamlFields fields;
  private final SymbolTable symbols;
  private final Path directory;

  VariantReader(YamlFields fields, SymbolTable symbols, Path directory) {
    this.fields = fields;
    this.symbols = symbols;
    this.directory = directory;
  }

  static boolean hasModel(YamlFields fields) {
    return fields.optional("model").or(() -> fields.optional("nodes")).isPresent();
  }

  List<ModelVariant> read() {
    Optional<YamlNode> model = fields.optional("model");
    Optional<YamlNode> nodes = fields.optional("nodes");
    if (model.isPresent() && nodes.isPresent()) {
      throw model.get().fault("'model' and 'nodes' each give the model; keep one");
    }
    Optional<YamlNode> classes = fields.optional("classes");
    if (classes.isPresent() && nodes.isEmpty()) {
      throw classes.get().fault("'classes' goes beside 'nodes'; move it there");
    }
    HorizonKey horizon = new HorizonKey(fields.optional("horizon"));
    if (model.isPresent() && model.get() instanceof Mapping) {
      YamlFields inline = model.get().fields("name", "classes", "nodes", "horizon");
      horizon = new HorizonKey(horizon.value().or(() -> inline.optional("horizon")));
      classes = inline.optional("classes");
      nodes = Optional.of(inline.required("nodes"));
    } else if (model.isPresent()) {
      return named(nonEmpty(model.get()));
    }
    refuseFlags();
    if (nodes.isEmpty()) {
      horizon.refuseWithoutModel();
      return List.of(ModelVariant.withoutModel());
    }
    ModelSource source =
        ModelSource.ofNodes(
            "network",
            classes,
            nodes.get(),
            horizon.checked(symbols).addTo(ModelFlags.NONE),
            directory);
    return List.of(
        new ModelVariant(
            Map.of(), horizon.recipe(source), inputs(source.variables()), Optional.empty()));
  }

  private void refuseFlags() {
    for (String key : FLAGS) {
      Optional<YamlNode> flag = fields.optional(key);
      if (flag.isPresent()) {
        throw flag.get().fault("'" + key + "' goes with a short form, as in 'model: M/G/1'");
      }
    }
  }

  static List<YamlNode> nonEmpty(YamlNode list) {
    if (list.items().isEmpty()) {
      throw list.fault("the list is empty; give it an item");
    }
    return list.items();
  }

  private List<ModelVariant> named(List<YamlNode> models) {
    List<Alternative> arrivals = alternatives("arrivals");
    List<Alternative> services = alternatives("service");
    if ((long) models.size() * arrivals.size() * services.size() > MAX_VARIANTS) {
      throw models.get(0).fault("the lists make over " + MAX_VARIANTS + " models; split them");
    }
    List<ModelVariant> variants = new ArrayList<>();
    for (YamlNode model : models) {
      for (Alternative gaps : arrivals) {
        for (Alternative service : services) {
          Map<String, String> choices = new LinkedHashMap<>();
          choose(choices, "model", model.text(), models.size());
          choose(choices, "arrivals", gaps.text(), arrivals.size());
          choose(choices, "service", service.text(), services.size());
          variants.add(
              new File(model.text()).isAbsolute() || resolved(model).isFile()
                  ? fromFile(model, choices)
                  : shortForm(model, gaps, service, choices));
        }
      }
    }
    return variants;
  }

  private File resolved(YamlNode model) {
    return new File(directory.toAbsolutePath().toFile(), model.text());
  }

  private static void choose(
      Map<String, String> choices, String key, @Nullable String text, int alternatives) {
    if (text != null && alternatives > 1) {
      choices.put(key, text);
    }
  }

  private ModelVariant fromFile(YamlNode model, Map<String, String> choices) {
    refuseFlags();
    HorizonKey horizon = new HorizonKey(fields.optional("horizon"));
    ModelFlags flags = horizon.addTo(ModelFlags.NONE);
    ModelSource source = model.placing(() -> ModelSource.of(model.text(), flags, directory));
    for (String name : source.variables()) {
      if (symbols.find(name).isEmpty()) {
        symbols.parameter(name, model).body =
            (point, locals) ->
                point
                    .instance()
                    .map(instance -> instance.model().parameters().get(name))
                    .map(Ball::decimal)
                    .orElse(Ball.UNDEFINED);
      }
    }
    Path file = directory.resolve(model.text()).normalize();
    Set<String> names = new LinkedHashSet<>(source.variables());
    names.addAll(horizon.words());
    return new ModelVariant(choices, horizon.recipe(source), inputs(names), Optional.of(file));
  }

  private ModelVariant shortForm(
      YamlNode model, Alternative gaps, Alternative service, Map<String, String> choices) {
    ModelFlags flags =
        new ModelFlags(
                number(fields.optional("arrival_rate").or(() -> fields.optional("arrival-rate"))),
                number(fields.optional("load")),
                gaps.text(),
                service.text(),
                List.of())
            .with(ModelFlag.DISCIPLINE, text("discipline"))
            .with(ModelFlag.PATIENCE, text("patience"))
            .with(ModelFlag.BATCH, text("batch"))
            .with(ModelFlag.HORIZON, number(fields.optional("horizon")));
    ModelSource source =
        model.placing(() -> inKeys(() -> ModelSource.of(model.text(), flags, directory)));
    List<Symbol> inputs = new ArrayList<>(inputs(source.variables()));
    // A name 'load' sets the model's load only if nothing else fixes the arrivals.
    boolean fixed =
        Stream.of(ModelFlag.ARRIVAL_RATE, ModelFlag.LOAD, ModelFlag.ARRIVALS).anyMatch(flags::has);
    if (fixed
        && flags.texts().values().stream().noneMatch(text -> text.matches("(?s).*\\bload\\b.*"))) {
      inputs.removeIf(symbol -> symbol.name.equals("load"));
    }
    ModelVariant.Recipe recipe =
        values -> {
          try {
            return inKeys(() -> source.buildInScope(values));
          } catch (InputException e) {
            // Read alone, a law at fault gets its own line and column.
            gaps.written().ifPresent(law -> build(law, values));
            service.written().ifPresent(law -> build(law, values));
            throw e.at(model.place().toString());
          }
        };
    return new ModelVariant(choices, recipe, inputs, Optional.empty());
  }

  private @Nullable String text(String key) {
    return fields.optional(key).map(YamlNode::text).orElse(null);
  }

  private void build(Formula law, Map<String, Double> values) {
    law.placing(
        () ->
            law.tree() instanceof Call call && isRate(law)
                ? TimeSyntax.poisson(call, values)
                : DistributionSyntax.parse(law.tree(), values, directory));
  }

  private static boolean isRate(Formula law) {
    return TimeSyntax.isCall(law.tree(), "poisson");
  }

  /** Advice about a short form names flags, which are keys in a claim file. */
  private static <T> T inKeys(Supplier<T> step) {
    try {
      return Caller.COMMAND_LINE.during(step);
    } catch (InputException e) {
      throw new InputException(asKeys(e.getMessage()), e);
    }
  }

  private static String asKeys(@Nullable String advice) {
    return String.valueOf(advice)
        .replaceAll("--(service|arrivals|patience) '", "$1: '")
        .replace("--set or --vary", "'for' or 'let'")
        .replaceAll("--([a-z-]+)", "'$1'");
  }

  private List<Symbol> inputs(Set<String> names) {
    return names.stream()
        .flatMap(name -> symbols.find(name).stream())
        .filter(symbol -> symbol.arguments.isEmpty())
        .map(symbols::use)
        .toList();
  }

  private @Nullable String number(Optional<YamlNode> value) {
    value.ifPresent(node -> symbols.compile(Formula.of(node)));
    return value.map(YamlNode::text).orElse(null);
  }

  private List<Alternative> alternatives(String key) {
    Optional<YamlNode> value = fields.optional(key);
    if (value.isEmpty()) {
      return List.of(new Alternative(null, Optional.empty()));
    }
    List<Alternative> alternatives = new ArrayList<>();
    for (YamlNode item : nonEmpty(value.get())) {
      if (item instanceof Mapping) {
        YamlFields ageing = item.fields("class", "mean");
        String mean = number(ageing.optional("mean"));
        for (String law :
            AgeingClass.of(ageing.required("class")).members(mean == null ? "1" : mean)) {
          alternatives.add(new Alternative(law, Optional.empty()));
        }
      } else {
        Formula law = Formula.of(item);
        checkNames(law, law.tree(), true);
        alternatives.add(new Alternative(item.text(), Optional.of(law)));
      }
    }
    return alternatives;
  }

  private void checkNames(Formula law, Expression part, boolean whole) {
    if (whole && part instanceof Call call) {
      call.arguments().stream()
          .filter(argument -> !"file".equals(argument.name()) && !"column".equals(argument.name()))
          .forEach(argument -> checkNames(law, argument.value(), false));
    } else if (part instanceof Sequence list) {
      list.items().forEach(item -> checkNames(law, item, false));
    } else if (!whole && !(part instanceof Text)) {
      symbols.compile(law, part, isRate(law) ? List.of(RateFunction.TIME) : List.of());
    }
  }
}
