package org.sojourn.model.internal.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.ArrivalRate;

/**
 * What completes or adjusts a model.
 *
 * @param texts the flags that were typed, whose numbers may be expressions
 * @param laws those that a Java caller gave as objects
 * @param rate a varying rate of arrivals that a Java caller gave
 * @param settings each {@code NAME=VALUE} of {@code --set}
 */
public record ModelFlags(
    Map<ModelFlag, String> texts,
    Map<ModelFlag, Law> laws,
    Optional<ArrivalRate> rate,
    List<String> settings) {

  /** No flags at all. */
  public static final ModelFlags NONE =
      new ModelFlags(Map.of(), Map.of(), Optional.empty(), List.of());

  public ModelFlags {
    texts = Map.copyOf(texts);
    laws = Map.copyOf(laws);
    settings = List.copyOf(settings);
  }

  /** Takes the flags as typed; null where absent. */
  public ModelFlags(
      @Nullable String arrivalRate,
      @Nullable String load,
      @Nullable String arrivals,
      @Nullable String service,
      List<String> settings) {
    this(
        NONE.with(ModelFlag.ARRIVAL_RATE, arrivalRate)
            .with(ModelFlag.LOAD, load)
            .with(ModelFlag.ARRIVALS, arrivals)
            .with(ModelFlag.SERVICE, service)
            .texts,
        Map.of(),
        Optional.empty(),
        settings);
  }

  /** Returns these flags with one more, unless its text is null. */
  public ModelFlags with(ModelFlag flag, @Nullable String text) {
    return text == null ? this : new ModelFlags(put(texts, flag, text), laws, rate, settings);
  }

  /** Returns these flags with a law that is already built. */
  public ModelFlags withLaw(ModelFlag flag, Law law) {
    return new ModelFlags(
        texts,
        put(laws, flag, law),
        flag == ModelFlag.ARRIVALS ? Optional.empty() : rate,
        settings);
  }

  /** Returns these flags with a varying rate for the arrivals. */
  public ModelFlags withRate(ArrivalRate varying) {
    return new ModelFlags(texts, laws, Optional.of(varying), settings);
  }

  /** Whether a flag was given, in either way. */
  public boolean has(ModelFlag flag) {
    return texts.containsKey(flag)
        || laws.containsKey(flag)
        || (flag == ModelFlag.ARRIVALS && rate.isPresent());
  }

  private static <T> Map<ModelFlag, T> put(Map<ModelFlag, T> map, ModelFlag flag, T value) {
    Map<ModelFlag, T> changed = new HashMap<>(map);
    changed.put(flag, value);
    return changed;
  }
}
