package org.sojourn.spark.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelText;

/** A model as text that refers to no file. Each executor reads it once. */
final class PackedModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String text;
  private transient @Nullable Unpacked unpacked;

  record Unpacked(Model model, Network network) {}

  PackedModel(Model model) {
    text = ModelText.write(model);
  }

  synchronized Unpacked unpack() {
    if (unpacked == null) {
      Model model = ModelText.read(text);
      unpacked = new Unpacked(model, Network.of(model));
    }
    return unpacked;
  }
}
