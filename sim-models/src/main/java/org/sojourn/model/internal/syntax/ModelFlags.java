package org.sojourn.model.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flags that complete or adjust a model, as typed; null where absent. Numbers may be
 * expressions.
 *
 * @param arrivalRate {@code --arrival-rate}
 * @param load {@code --load}
 * @param arrivals {@code --arrivals}
 * @param service {@code --service}
 * @param settings each {@code NAME=VALUE} of {@code --set}
 */
public record ModelFlags(
    @Nullable String arrivalRate,
    @Nullable String load,
    @Nullable String arrivals,
    @Nullable String service,
    List<String> settings) {
  /** No flags at all. */
  public static final ModelFlags NONE = new ModelFlags(null, null, null, null, List.of());

  public ModelFlags {
    settings = List.copyOf(settings);
  }
}
