package org.sojourn.model.internal.yaml;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;

/** A map with a fixed set of keys, which are matched in any letter case. */
public final class YamlFields {
  private final YamlNode map;
  private final Map<String, Entry> entries = new HashMap<>();

  YamlFields(YamlNode map, List<String> keys) {
    this.map = map;
    for (Entry entry : map.entries()) {
      String key = entry.name().toLowerCase(Locale.ROOT);
      if (!keys.contains(key)) {
        String advice = key.contains(":") ? "put a space after the colon" : Names.advice(key, keys);
        throw entry.key().fault("unknown key " + Names.quoted(entry.name()) + "; " + advice);
      }
      YamlDocument.refuseRepeat(entry, entries.put(key, entry));
    }
  }

  /** Returns a key's value. An explicit {@code null} counts as absent; a blank is refused. */
  public Optional<YamlNode> optional(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return Optional.empty();
    }
    if (entry.value() instanceof Scalar scalar && scalar.isBlank()) {
      if (scalar.isNull()) {
        return Optional.empty();
      }
      throw entry.key().fault("'" + key + "' has no value; give it one or remove it");
    }
    return Optional.of(entry.value());
  }

  /** Returns a key's value, or refuses the map for lacking it. */
  public YamlNode required(String key) {
    return optional(key).orElseThrow(() -> map.fault("the key '" + key + "' is missing; add it"));
  }
}
