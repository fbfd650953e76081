package org.sojourn.cli.internal.run;

import java.util.Iterator;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.Session;
import org.sojourn.core.InputException;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Cluster;
import picocli.CommandLine.Option;

/** The choice between this process's threads and Spark. */
final class SparkOption {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Simulate on Apache Spark: 'local[2]', or spark://HOST:7077.")
  @Nullable String master;

  /** Does some work on the backend chosen. Under spark-submit, the default is its master. */
  <T> T withBackend(Session session, Function<Backend, T> work) {
    String chosen =
        master == null && Boolean.getBoolean("SPARK_SUBMIT")
            ? System.getProperty("spark.master")
            : master;
    if (chosen == null) {
      return work.apply(Backend.THREADS);
    }
    if (chosen.isBlank()) {
      throw new InputException("--spark is blank; name a master, such as 'local[2]'");
    }
    Iterator<Cluster.Connector> connectors = ServiceLoader.load(Cluster.Connector.class).iterator();
    if (!connectors.hasNext()) {
      throw new InputException(
          "this jar holds no Spark; in a checkout, use scripts/sojourn with --spark, or build"
              + " sim-spark/bundle/target/sojourn-spark.jar with 'mvn -Pspark package'");
    }
    try (Cluster cluster = connectors.next().connect(chosen.strip(), session::interrupt)) {
      return work.apply(cluster);
    }
  }
}
