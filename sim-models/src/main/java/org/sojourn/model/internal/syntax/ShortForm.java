package org.sojourn.model.internal.syntax;

import java.nio.file.Path;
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
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Discipline;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.time.OutsideArrivals;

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
  private final ModelFlags flags;
  private final Map<ModelFlag, UserExpression> written = new EnumMap<>(ModelFlag.class);
  private final Set<String> namesInFlags = new LinkedHashSet<>();
  private final Set<String> variables = new LinkedHashSet<>(SETTINGS);
  private final ModelParameters parameters;
  private final Path directory;
  private final Optional<WrittenHorizon> horizon;

  ShortForm(String text, ModelFlags flags, Path directory) {
    this.text = text.strip();
    this.directory = directory;
    KendallParts parts = placing(() -> KendallParts.of(text, Set.of()));
    this.flags = flags;
    for (ModelFlag flag : ModelFlag.values()) {
      String value = flags.texts().get(flag);
      if (value != null && flag != ModelFlag.DISCIPLINE && flag != ModelFlag.HORIZON) {
        written.put(flag, UserExpression.of(value, flag.toString()));
      }
    }
    written.values().forEach(expression -> namesInFlags.addAll(expression.names()));
    horizon = WrittenHorizon.of(flags, Optional.empty());
    horizon.ifPresent(time -> namesInFlags.addAll(time.names()));
    variables.addAll(namesInFlags);
    parts.words(text).filter(ShortForm::isName).forEach(variables::add);
    parameters = ModelParameters.of(List.of()).with(flags.settings(), variables);
  }

  /** Whether the text is meant as a short form, rightly written or not, rather than as a path. */
  static boolean resembles(String text) {
    return text.matches("\\s*+([A-Za-z]{1,2}_?+(\\d++|[a-z])?\\s*+[/|]\\s*+){2}[^.]*+(\\.\\d++)?")
        || text.matches("(?i)\\s*+(M(_?t)?|D|GI?|E\\d++)\\s*+[/|][^.]*+");
  }

  private static boolean isName(String part) {
    return part.matches(NAME) && !UserExpression.meansInfinity(part);
  }

  @Override
  public Set<String> variables() {
    return variables;
  }

  @Override
  public Optional<String> serversParameter(String node) {
    return Optional.of(KendallParts.of(text, Set.of()).counts().get(0)).filter(ShortForm::isName);
  }

  @Override
  public Model buildInScope(Map<String, Double> scope) {
    Map<String, Double> values = new LinkedHashMap<>(parameters.evaluate(scope));
    values.keySet().retainAll(variables);
    Map<String, Double> labels = new LinkedHashMap<>(values);
    KendallParts parts = placing(() -> KendallParts.of(text, values.keySet()));
    List<String> counts = parts.counts();
    if (values.containsKey(SERVERS) && isName(counts.get(0))) {
      values.put(
          counts.get(0), values.get(SERVERS)); // In M/M/c/c the capacity follows the servers.
    }
    KendallLetter arrivalLetter = letter(parts.arrivals(), values);
    KendallLetter serviceLetter = letter(parts.service(), values);
    String serversPart = values.containsKey(SERVERS) ? SERVERS : counts.get(0);
    int servers = placing(() -> count(serversPart, SERVERS, values));
    int capacity =
        counts.size() > 1 ? placing(() -> count(counts.get(1), "capacity", values)) : Node.INFINITE;
    int sources =
        counts.size() > 2 ? placing(() -> count(counts.get(2), "sources", values)) : Node.INFINITE;
    if (serviceLetter.isVarying()) {
      throw fault("Mt is for arrivals; a law of service does not vary with time");
    }
    Law service = serviceLaw(serviceLetter, values);
    Discipline discipline = discipline(parts);
    Node bare =
        placing(() -> Node.of(NODE, servers, service).withCapacity(capacity).withSources(sources));
    Node node = withBatch(withPatience(bare.withDiscipline(discipline), parts, values), values);
    OutsideArrivals arrivals = arrivals(arrivalLetter, values, node);
    Model.Builder model =
        Model.builder(arrivalLetter + "/" + serviceLetter + "/" + suffix(node, parts, values));
    labels.forEach(model::parameter);
    horizon.ifPresent(time -> time.applyTo(model, Optional.empty(), values));
    return placing(() -> model.add(arrivals.feed(node, null)).build());
  }

  /** Returns the notation of a node from its servers on. */
  private String suffix(Node node, KendallParts parts, Map<String, Double> values) {
    boolean finiteSources = node.sources() != Node.INFINITE;
    Optional<String> patience =
        parts
            .patience()
            .map(part -> letter(part, values).toString())
            .or(() -> node.patience().map(law -> Law.of(law).isExponential() ? "M" : "G"));
    return written(node.servers())
        + (finiteSources || node.capacity() != Node.INFINITE ? "/" + written(node.capacity()) : "")
        + (finiteSources ? "/" + node.sources() : "")
        + patience.map(letter -> "+" + letter).orElse("")
        + (node.discipline() == Discipline.FCFS ? "" : "/" + node.discipline().name());
  }

  private static String written(int count) {
    return count == Node.INFINITE ? "inf" : Integer.toString(count);
  }

  private Discipline discipline(KendallParts parts) {
    String typed = flags.texts().get(ModelFlag.DISCIPLINE);
    if (typed == null) {
      return parts.discipline().orElse(Discipline.FCFS);
    }
    try {
      Discipline discipline = DisciplineNames.parse(typed);
      if (parts.discipline().orElse(discipline) != discipline) {
        throw new InputException(discipline + " contradicts " + text + "; keep one");
      }
      return discipline;
    } catch (InputException e) {
      throw e.at(ModelFlag.DISCIPLINE.toString());
    }
  }

  private Node withPatience(Node node, KendallParts parts, Map<String, Double> values) {
    KendallLetter letter = letter(parts.patience().orElse("G"), values);
    if (flags.has(ModelFlag.PATIENCE)) {
      return node.withPatience(admitted(ModelFlag.PATIENCE, letter, "patience", values));
    }
    if (parts.patience().isPresent() && letter.isGeneral()) {
      throw fault(
          "+G does not say which law the patience follows; add one"
              + Caller.choose(
                  ", as in --patience 'erlang(k=2, mean=1)'", " with " + ModelFlag.PATIENCE));
    }
    return parts.patience().isPresent()
        ? node.withPatience(placing(() -> letter.withMean(1)))
        : node;
  }

  private Node withBatch(Node node, Map<String, Double> values) {
    UserExpression typed = written.get(ModelFlag.BATCH);
    Law sizes =
        typed == null ? flags.laws().get(ModelFlag.BATCH) : typed.lawOrNumber(values, directory);
    if (sizes == null) {
      return node;
    }
    return typed == null ? node.withBatch(sizes) : typed.placing(() -> node.withBatch(sizes));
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

  private OutsideArrivals arrivals(KendallLetter letter, Map<String, Double> values, Node node) {
    double service = node.service().mean() * node.batch().map(Distribution::mean).orElse(1.0);
    int servers = node.servers();
    Optional<Double> givenRate = setting(RATE, ModelFlag.ARRIVAL_RATE, values);
    Optional<Double> givenLoad = setting(LOAD, ModelFlag.LOAD, values);
    boolean givenLaw = flags.has(ModelFlag.ARRIVALS);
    if (Stream.of(givenRate, givenLoad).filter(Optional::isPresent).count() > (givenLaw ? 0 : 1)) {
      throw fault(
          waysToFixArrivals("and") + " each fix the arrivals, whether given or varied; keep one");
    }
    if (givenLaw) {
      return givenArrivals(letter, values);
    }
    if (letter.isVarying()) {
      throw fault(
          "Mt needs the rate over time; give it "
              + Caller.choose(
                  "as in --arrivals 'poisson(rates=[2, 5], durations=[8, 16])'",
                  "with " + ModelFlag.ARRIVALS));
    }
    if (letter.isGeneral()) {
      throw fault(
          "G does not say which law the gaps between arrivals follow, and a rate or load is not"
              + " enough; give it "
              + Caller.choose(
                  "as in --arrivals 'gamma(mean=2, cv=0.5)'", "with " + ModelFlag.ARRIVALS)
              + ", or write M for Poisson");
    }
    if (givenLoad.isPresent() && node.sources() != Node.INFINITE) {
      throw fault(
          "finite sources have no fixed load; give the rate of one with " + ModelFlag.ARRIVAL_RATE);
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
    return OutsideArrivals.of(placing(() -> letter.withMean(meanGap)));
  }

  private OutsideArrivals givenArrivals(KendallLetter letter, Map<String, Double> values) {
    UserExpression typed = written.get(ModelFlag.ARRIVALS);
    OutsideArrivals given =
        typed != null
            ? typed.arrivals(values, directory)
            : flags
                .rate()
                .map(OutsideArrivals::of)
                .orElseGet(() -> OutsideArrivals.of(givenLaw(ModelFlag.ARRIVALS, values)));
    if (given.gaps() != null) {
      admit(given.gaps(), ModelFlag.ARRIVALS, letter, "arrivals");
    } else if (!letter.isVarying() && !letter.isGeneral()) {
      throw fault(
          "the rate of "
              + ModelFlag.ARRIVALS
              + " varies with time; write Mt in place of "
              + letter);
    }
    return given;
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
    return admit(givenLaw(flag, values), flag, letter, role);
  }

  private Law givenLaw(ModelFlag flag, Map<String, Double> values) {
    UserExpression typed = written.get(flag);
    return typed == null
        ? Objects.requireNonNull(flags.laws().get(flag))
        : typed.law(values, directory);
  }

  private Law admit(Law law, ModelFlag flag, KendallLetter letter, String role) {
    UserExpression typed = written.get(flag);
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
