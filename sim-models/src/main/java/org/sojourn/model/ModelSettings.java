package org.sojourn.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.syntax.ModelFlag;
import org.sojourn.model.internal.syntax.ModelFlags;

/**
 * What completes a model's text for {@link Syntax#parseModel(String, ModelSettings)}. It is
 * immutable: each {@code with} method returns a changed copy.
 *
 * <p>Kendall's notation needs exactly one of a load, an arrival rate and a law of the gaps. Service
 * has mean 1 unless its law is given, which a G requires. A model file takes only parameters and a
 * horizon.
 */
public final class ModelSettings {
  private final ModelFlags flags;
  private final Map<String, Double> parameters;

  private ModelSettings(ModelFlags flags, Map<String, Double> parameters) {
    this.flags = flags;
    this.parameters = parameters;
  }

  /** Returns settings with nothing set. */
  public static ModelSettings none() {
    return new ModelSettings(ModelFlags.NONE, Map.of());
  }

  /** Sets the arrival rate times the mean service, divided by the servers if those are finite. */
  public ModelSettings withLoad(double load) {
    return new ModelSettings(flags.with(ModelFlag.LOAD, Numbers.exact(load)), parameters);
  }

  /** Sets the arrivals per unit of time. */
  public ModelSettings withArrivalRate(double rate) {
    return new ModelSettings(flags.with(ModelFlag.ARRIVAL_RATE, Numbers.exact(rate)), parameters);
  }

  /** Sets the law of the gaps between arrivals, which must fit the first letter. */
  public ModelSettings withArrivals(Distribution gaps) {
    return new ModelSettings(flags.withLaw(ModelFlag.ARRIVALS, Law.of(gaps)), parameters);
  }

  /** Sets a rate of arrivals that varies with time, for the first letter Mt. */
  public ModelSettings withArrivals(ArrivalRate rate) {
    return new ModelSettings(flags.withRate(rate), parameters);
  }

  /** Sets the horizon, as {@link Model.Builder#horizon} does. */
  public ModelSettings withHorizon(double time) {
    return new ModelSettings(flags.with(ModelFlag.HORIZON, Numbers.exact(time)), parameters);
  }

  /** Sets the law of service, which must fit the second letter. */
  public ModelSettings withService(Distribution service) {
    return new ModelSettings(flags.withLaw(ModelFlag.SERVICE, Law.of(service)), parameters);
  }

  /** Sets the order of service, which must be the one that the notation ends with, if any. */
  public ModelSettings withDiscipline(Discipline discipline) {
    return new ModelSettings(flags.with(ModelFlag.DISCIPLINE, discipline.toString()), parameters);
  }

  /** Sets the law of patience, which must fit any letter after a plus sign. */
  public ModelSettings withPatience(Distribution patience) {
    return new ModelSettings(flags.withLaw(ModelFlag.PATIENCE, Law.of(patience)), parameters);
  }

  /**
   * Sets the law of the customers in an arrival. A rate then counts batches, and a load customers.
   */
  public ModelSettings withBatch(Distribution sizes) {
    return new ModelSettings(flags.withLaw(ModelFlag.BATCH, Law.of(sizes)), parameters);
  }

  /**
   * Adds named values, which then label the model: a file's parameters, or a name such as the c of
   * {@code M/M/c}. Kendall's notation also takes {@code load}, {@code arrival-rate} and {@code
   * servers}. A name that the model does not have is refused when it is read.
   */
  public ModelSettings withParameters(Map<String, Double> values) {
    Map<String, Double> all = new LinkedHashMap<>(parameters);
    all.putAll(values);
    return new ModelSettings(flags, all);
  }

  ModelFlags flags() {
    return flags;
  }

  Map<String, Double> parameters() {
    return parameters;
  }
}
