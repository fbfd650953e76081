package org.sojourn.core.internal.law.catalogue;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Deterministic;
import org.sojourn.core.internal.law.family.Discrete;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.law.family.Exponential;
import org.sojourn.core.internal.law.family.Gamma;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.Lognormal;
import org.sojourn.core.internal.law.family.Mixture;
import org.sojourn.core.internal.law.family.Pareto;
import org.sojourn.core.internal.law.family.PhaseType;
import org.sojourn.core.internal.law.family.Riccati;
import org.sojourn.core.internal.law.family.Triangular;
import org.sojourn.core.internal.law.family.TruncatedNormal;
import org.sojourn.core.internal.law.family.Uniform;
import org.sojourn.core.internal.law.family.Weibull;
import org.sojourn.core.internal.table.ColumnRequest;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.core.internal.table.DurationSample;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;

/** The laws by name. A new law, or a new way to spell one, is one more line of the table. */
public final class Catalogue {
  /** The argument that is a list of laws, which a reader builds before it passes them on. */
  public static final String NESTED = "laws";

  /** The only law whose argument needs no name, and the name that it is given. */
  private static final String CONSTANT = "deterministic";

  private static final String FILE_SETTINGS =
      Stream.of(FileSetting.values()).map(FileSetting::key).collect(Collectors.joining(" "));

  private static final List<Form> FORMS =
      List.of(
          new Form("exponential", "mean", p -> new Exponential(p.number("mean"))),
          new Form("exponential", "rate", p -> Exponential.withRate(p.number("rate"))),
          new Form(CONSTANT, "x", p -> new Deterministic(p.number("x"))),
          new Form(CONSTANT, "mean", p -> new Deterministic(p.number("mean"))),
          new Form(CONSTANT, "value", p -> new Deterministic(p.number("value"))),
          Form.of("erlang", "k", "mean", Gamma::erlang),
          Form.of("gamma", "mean", "cv", Gamma::withVariation),
          Form.of("gamma", "mean", "shape", Gamma::withShape),
          Form.of("gamma", "mean", "sd", Gamma::withDeviation),
          Form.of("gamma", "shape", "scale", Gamma::withScale),
          Form.of("gamma", "shape", "rate", Gamma::withRate),
          Form.of("uniform", "min", "max", Uniform::between),
          new Form(
              "triangular",
              "min mode max",
              p -> Triangular.between(p.number("min"), p.number("mode"), p.number("max"))),
          Form.of("normal", "mean", "sd", TruncatedNormal::asWritten),
          Form.of("lognormal", "mean", "cv", Lognormal::withVariation),
          Form.of("lognormal", "mean", "sd", Lognormal::withDeviation),
          Form.of("lognormal", "mu", "sigma", Lognormal::ofLogarithm),
          Form.of("lognormal", "median", "sigma", Lognormal::withMedianAndSigma),
          Form.of("lognormal", "median", "cv", Lognormal::withMedianAndVariation),
          Form.of("lognormal", "median", "sd", Lognormal::withMedianAndDeviation),
          Form.of("lognormal", "median", "mean", Lognormal::withMedianAndMean),
          Form.of("weibull", "shape", "scale", Weibull::withScale),
          Form.of("weibull", "shape", "mean", Weibull::withMean),
          Form.of("pareto", "shape", "min", Pareto::withMinimum),
          Form.of("pareto", "shape", "mean", Pareto::withMean),
          new Form(
              "hyperexponential",
              "probs means",
              p -> Hyperexponential.of(p.list("probs"), p.list("means"))),
          Form.of("hyperexponential", "mean", "cv", Hyperexponential::balanced),
          new Form(
              "phase_type",
              "initial generator",
              p -> PhaseType.of(p.list("initial"), p.matrix("generator"))),
          new Form(
              "riccati",
              "lambda rho beta",
              "p",
              p ->
                  Riccati.of(
                      p.number("lambda"),
                      p.number("rho"),
                      p.number("beta"),
                      p.has("p") ? p.number("p") : 0)),
          new Form("discrete", "values probs", p -> Discrete.of(p.list("values"), p.list("probs"))),
          new Form("mixture", "probs laws", p -> Mixture.of(p.list("probs"), p.laws(NESTED))),
          new Form(
              "empirical",
              "file column",
              FILE_SETTINGS + " abandoned",
              p -> fromFile(p, ColumnRequest.durations(p.text("column")))),
          new Form("empirical", "file gaps_of", FILE_SETTINGS + " hours", Catalogue::fromGaps),
          new Form(
              "empirical",
              "file from to",
              FILE_SETTINGS + " abandoned",
              p ->
                  Empirical.of(
                      DurationSample.between(
                          p.file(), FileSetting.Syntax.ARGUMENTS, p.text("from"), p.text("to")))),
          new Form("empirical", "values", p -> Empirical.of(p.list("values"))));

  private Catalogue() {}

  /** Returns the names of the laws. */
  public static Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    FORMS.forEach(form -> names.add(form.law()));
    return Collections.unmodifiableSet(names);
  }

  /** Returns the law so written. A file's path is taken from {@code baseDirectory}. */
  public static Law create(String name, List<WrittenArgument> arguments, Path baseDirectory) {
    String law = name.toLowerCase(Locale.ROOT);
    List<Form> forms = FORMS.stream().filter(form -> form.law().equals(law)).toList();
    if (forms.isEmpty()) {
      throw new InputException(
          "unknown distribution '" + name + "'; " + Names.advice(name, names()));
    }
    Map<String, Object> values = byName(law, forms, arguments);
    for (Form form : forms) {
      if (form.takes(values.keySet()) && values.keySet().containsAll(form.required())) {
        return form.factory().apply(new LawArguments(law, values, baseDirectory));
      }
    }
    throw mismatch(law, forms, values.keySet());
  }

  private static Law fromFile(LawArguments parameters, ColumnRequest column) {
    return Empirical.of(
        DurationSample.read(parameters.file(), FileSetting.Syntax.ARGUMENTS, column));
  }

  private static Law fromGaps(LawArguments p) {
    return p.has("hours")
        ? Empirical.of(
            DurationSample.gapsWithin(
                p.file(),
                FileSetting.Syntax.ARGUMENTS,
                p.text("gaps_of"),
                DailyHours.parse(p.text("hours"))))
        : fromFile(p, ColumnRequest.instants(p.text("gaps_of")));
  }

  private static Map<String, Object> byName(
      String law, List<Form> forms, List<WrittenArgument> given) {
    List<String> known = forms.stream().flatMap(Form::parameters).distinct().toList();
    Map<String, Object> values = new LinkedHashMap<>();
    for (WrittenArgument argument : given) {
      String typed = argument.name();
      if (typed == null && !(law.equals(CONSTANT) && given.size() == 1)) {
        throw new InputException(law + " takes named parameters: write " + usage(forms, given));
      }
      String name = typed == null ? "x" : typed.toLowerCase(Locale.ROOT);
      if (!known.contains(name)) {
        throw new InputException(
            law
                + " has no parameter '"
                + typed
                + "' ("
                + Names.advice(name, known)
                + "); write "
                + usage(forms, List.of()));
      }
      if (values.put(name, argument.value()) != null) {
        throw new InputException(law + ": " + name + " is given twice; keep one");
      }
    }
    return values;
  }

  private static InputException mismatch(String law, List<Form> forms, Set<String> given) {
    List<Form> begun = forms.stream().filter(form -> form.takes(given)).toList();
    if (begun.isEmpty()) {
      return new InputException(
          law
              + " does not take "
              + String.join(" and ", given)
              + " together; write "
              + usage(forms, List.of()));
    }
    String missing =
        begun.stream()
            .map(
                form ->
                    form.required().stream()
                        .filter(name -> !given.contains(name))
                        .collect(Collectors.joining(" and ")))
            .collect(Collectors.joining(", or "));
    return new InputException(
        law + " is missing " + missing + "; write " + usage(begun, List.of()));
  }

  private static String usage(List<Form> forms, List<WrittenArgument> given) {
    return forms.stream().map(form -> form.usage(given)).collect(Collectors.joining(" or "));
  }

  /** A factory that takes two numbers. */
  private interface Pair {
    Law make(double first, double second);
  }

  /** One way to spell a law. */
  private record Form(
      String law,
      List<String> required,
      List<String> optional,
      Function<LawArguments, Law> factory) {
    Form(String law, String required, Function<LawArguments, Law> factory) {
      this(law, List.of(required.split(" ")), List.of(), factory);
    }

    Form(String law, String required, String optional, Function<LawArguments, Law> factory) {
      this(law, List.of(required.split(" ")), List.of(optional.split(" ")), factory);
    }

    static Form of(String law, String first, String second, Pair factory) {
      return new Form(
          law, first + " " + second, p -> factory.make(p.number(first), p.number(second)));
    }

    Stream<String> parameters() {
      return Stream.concat(required.stream(), optional.stream());
    }

    boolean takes(Set<String> names) {
      return parameters().toList().containsAll(names);
    }

    /** Spells this form, with the user's own numbers where they fit it. */
    String usage(List<WrittenArgument> given) {
      StringBuilder text = new StringBuilder(law).append('(');
      for (int i = 0; i < required.size(); i++) {
        String name = required.get(i);
        WrittenArgument argument = given.size() == required.size() ? given.get(i) : null;
        text.append(i > 0 ? ", " : "").append(name).append('=');
        text.append(
            argument != null
                    && (argument.name() == null || name.equals(argument.name()))
                    && argument.value() instanceof Double number
                ? Numbers.exact(number)
                : "…");
      }
      return text.append(')').toString();
    }
  }
}
