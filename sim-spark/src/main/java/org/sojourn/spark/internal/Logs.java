package org.sojourn.spark.internal;

import java.net.URI;
import java.util.Objects;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.DefaultConfiguration;

/** Spark's logging. */
final class Logs {
  private Logs() {}

  /** Turns it off, unless the user or the cluster has a logging configuration of its own. */
  static void silence() {
    LoggerContext context = LoggerContext.getContext(false);
    Configuration present = context.getConfiguration();
    String source = String.valueOf(present.getConfigurationSource().getLocation());
    if (present instanceof DefaultConfiguration || source.contains("/org/apache/spark/log4j2-")) {
      context.setConfigLocation(
          URI.create(
              Objects.requireNonNull(Logs.class.getResource("quiet.properties")).toString()));
    }
  }
}
