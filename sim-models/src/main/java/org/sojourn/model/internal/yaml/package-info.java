/**
 * Reads YAML and JSON into a tree in which every value knows its line, so that a fault can name it.
 * It knows nothing of models. Start at {@code YamlDocument}.
 */
package org.sojourn.model.internal.yaml;
