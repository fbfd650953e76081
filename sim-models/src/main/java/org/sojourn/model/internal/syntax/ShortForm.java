package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/** One queue in Kendall's notation, such as {@code M/G/inf}, with the flags that complete it. */
final class ShortForm implements ModelSource {
  private static final String LOAD = "load";
  private static final String RATE = "arrival-rate";
  private static final String SERVERS = "servers";

  /** What every short form can vary. */
  static final List<String> SETTINGS = List.of(LOAD, RATE, SERVERS);

  private static final String NODE = "queue";
  private static final String NAME = "[A-Za-z]\\w*+";

  private final String text;
  private final List<String> parts;
  private final ModelFlags flags;
  private final Map<ModelFlag, UserExpression> written = new EnumMap<>(ModelFlag.class);
  private final Set<String> namesInFlags = new LinkedHashSet<>();
  private final Set<String> variables = new LinkedHashSet<>(SETTINGS);
  private final ModelParameters parameters;
  private final Path directory;

  ShortForm(String text, ModelFlags flags, Path directory) {
    this.text = text.strip();
    this.directory = directory;
    parts = Arrays.stream(text.split("[/|]", -1)).map(String::strip).toList();
    if (parts.size() < 3 || parts.size() > 4 || parts.contains("")) {
      throw fault("write arrivals/service/servers, and any capacity, as in M/G/2 or M/M/1/11");
    }
    this.flags = flags;
    for (ModelFlag flag : ModelFlag.values()) {
      String value = flags.texts().get(flag);
      if (value != null) {
        written.put(flag, UserExpression.of(value, flag.toString()));
      }
    }
    written.values().forEach(expression -> namesInFlags.addAll(expression.names()));
    variables.addAll(namesInFlags);
    Stream.concat(
            parts.stream().limit(2).flatMap(part -> KendallLetter.phasesOf(part).stream()),
            parts.stream().skip(2))
        .filter(ShortForm::isName)
        .forEach(variables::add);
    parameters = ModelParameters.of(List.of()).with(flags.settings(), variables);
  }

  /** Whether the text is meant as a short form, rightly written or not, rather than as a path. */
  static boolean resembles(String text) {
    return text.matches("\\s*+([A-Za-z]{1,2}_?+(\\d++|[a-z])?\\s*+[/|]\\s*+){2}[^.]*+(\\.\\d++)?")
        || text.matches("(?i)\\s*+(M|D|GI?|E\\d++)\\s*+[/|][^.]*+");
  }

  private static boolean isName(String part) {
    return part.matches(NAME) && !UserExpression.meansInfinity(part);
  }

  @Override
  public Set<String> variables() {
    return variables;
  }

  @Override
  public Model buildInScope(Map<String, Double> scope) {
    Map<String, Double> values = new LinkedHashMap<>(parameters.evaluate(scope));
    values.keySet().retainAll(variables);
    Map<String, Double> labels = new LinkedHashMap<>(values);
    if (values.containsKey(SERVERS) && isName(parts.get(2))) {
      values.put(parts.get(2), values.get(SERVERS)); // In M/M/c/c the capacity follows the servers.
    }
    KendallLetter arrivalLetter = letter(parts.get(0), values);
    KendallLetter serviceLetter = letter(parts.get(1), values);
    String serversPart = values.containsKey(SERVERS) ? SERVERS : parts.get(2);
    int servers = placing(() -> count(serversPart, SERVERS, values));
    int capacity =
        parts.size() == 4 ? placing(() -> count(parts.get(3), "capacity", values)) : Node.INFINITE;
    Law serviceLaw = serviceLaw(serviceLetter, values);
    Law gaps = gaps(arrivalLetter, values, serviceLaw.mean(), servers);

    Model.Builder model =
        Model.builder(
            arrivalLetter
                + "/"
                + serviceLetter
                + "/"
                + (servers == Node.INFINITE ? "inf" : servers)
                + (capacity == Node.INFINITE ? "" : "/" + capacity));
    labels.forEach(model::parameter);
    return placing(
        () ->
            model
                .add(Node.of(NODE, servers, serviceLaw).withCapacity(capacity).withArrivals(gaps))
                .build());
  }

  private KendallLetter letter(String part, Map<String, Double> values) {
    return placing(() -> KendallLetter.parse(part, phases -> count(phases, "phases", values)));
  }

  private static int count(String part, String what, Map<String, Double> values) {
    if (!isName(part)) {
      return UserExpression.count(UserExpression.of(part, what).number(Map.of()), what);
    }
    Double value = values.get(part);
    if (value == null) {
      throw new InputException(
          "write a number%s for the %s, or give %s a value with %s"
              .formatted(
                  what.equals("phases") ? "" : " or inf",
                  what,
                  Names.quoted(part),
                  Caller.choose("--set or --vary", "ModelSettings.withParameters")));
    }
    return UserExpression.count(value, what);
  }

  private Law serviceLaw(KendallLetter letter, Map<String, Double> values) {
    if (flags.has(ModelFlag.SERVICE)) {
      return admitted(ModelFlag.SERVICE, letter, "service", values);
    }
    if (letter.isGeneral()) {
      throw fault(
          "G does not say which law serves; add one"
              + Caller.choose(
                  ", as in --service 'gamma(mean=1, cv=2)'", " with " + ModelFlag.SERVICE));
    }
    return placing(() -> letter.withMean(1));
  }

  private Law gaps(KendallLetter letter, Map<String, Double> values, double service, int servers) {
    Optional<Double> givenRate = setting(RATE, ModelFlag.ARRIVAL_RATE, values);
    Optional<Double> givenLoad = setting(LOAD, ModelFlag.LOAD, values);
    boolean givenLaw = flags.has(ModelFlag.ARRIVALS);
    if (Stream.of(givenRate, givenLoad).filter(Optional::isPresent).count() > (givenLaw ? 0 : 1)) {
      throw fault(
          waysToFixArrivals("and") + " each fix the arrivals, whether given or varied; keep one");
    }
    if (givenLaw) {
      return admitted(ModelFlag.ARRIVALS, letter, "arrivals", values);
    }
    if (letter.isGeneral()) {
      throw fault(
          "G does not say which law the gaps between arrivals follow, and a rate or load is not"
              + " enough; give it "
              + Caller.choose(
                  "as in --arrivals 'gamma(mean=2, cv=0.5)'", "with " + ModelFlag.ARRIVALS)
              + ", or write M for Poisson");
    }
    if (givenLoad.isPresent() && service == 0) {
      throw fault(
          "with a mean service of 0 every load is 0; give " + ModelFlag.ARRIVAL_RATE + " instead");
    }
    double meanGap =
        givenLoad
            .map(rho -> service / (rho * (servers == Node.INFINITE ? 1 : servers)))
            .or(() -> givenRate.map(lambda -> 1 / lambda))
            .orElseThrow(
                () -> fault("say how fast customers come, with " + waysToFixArrivals("or")));
    return placing(() -> letter.withMean(meanGap));
  }

  private static String waysToFixArrivals(String conjunction) {
    return ModelFlag.ARRIVAL_RATE
        + ", "
        + ModelFlag.LOAD
        + " "
        + conjunction
        + " "
        + ModelFlag.ARRIVALS;
  }

  /** Returns a rate or load. A name that the flags themselves use is an ordinary parameter. */
  private Optional<Double> setting(String name, ModelFlag flag, Map<String, Double> values) {
    Optional<Double> value =
        values.containsKey(name) && !namesInFlags.contains(name)
            ? Optional.of(Objects.requireNonNull(values.get(name)))
            : Optional.ofNullable(written.get(flag)).map(number -> number.number(values));
    if (value.isPresent() && !(value.get() > 0 && Double.isFinite(value.get()))) {
      throw new InputException(
          Caller.choose("--", "the ")
              + name
              + " must be a positive, finite number, not "
              + Numbers.exact(value.get()));
    }
    return value;
  }

  private Law admitted(
      ModelFlag flag, KendallLetter letter, String role, Map<String, Double> values) {
    UserExpression typed = written.get(flag);
    Law law =
        typed == null
            ? Objects.requireNonNull(flags.laws().get(flag))
            : typed.law(values, directory);
    if (!letter.admits(law)) {
      String message =
          "this contradicts %s, whose %s for the %s means %s; write G there for any law"
              .formatted(text, letter, role, letter.meaning());
      throw typed == null ? new InputException(flag + ": " + message) : typed.fault(message);
    }
    return law;
  }

  private <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(text);
    }
  }

  private InputException fault(String message) {
    return new InputException(text + ": " + message);
  }
}
