package org.sojourn.spark.internal;

import java.net.URI;
import java.util.Objects;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.spark.SparkConf;

/** Spark's logging. */
final class Logs {
  private Logs() {}

  /** Turns it off, unless the user or the cluster has a logging configuration of its own. */
  static void silence() {
    // Spark sets its logging up once, and under spark-submit would do so over ours. So it goes
    // first.
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    // Log4j has a context for each class loader, and under spark-submit Spark's is not ours.
    LoggerContext context = LoggerContext.getContext(SparkConf.class.getClassLoader(), false, null);
    Configuration present = context.getConfiguration();
    String source = String.valueOf(present.getConfigurationSource().getLocation());
    if (source.contains("org/apache/spark/log4j2-")) {
      context.setConfigLocation(
          URI.create(
              Objects.requireNonNull(Logs.class.getResource("quiet.properties")).toString()));
    }
  }
}
