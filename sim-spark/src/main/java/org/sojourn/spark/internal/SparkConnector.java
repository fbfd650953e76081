package org.sojourn.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sojourn.core.InputException;
import org.sojourn.simulation.internal.chunk.Cluster;

/** Connects to Spark. It names no class of Spark's, so that it can say when they are missing. */
public final class SparkConnector implements Cluster.Connector {
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLIS = 5_000;
  private static final int HIGHEST_PORT = 65_535;

  /** For the service loader. */
  public SparkConnector() {}

  @Override
  public Cluster connect(String master, Consumer<String> lost) {
    try {
      Class.forName("org.apache.spark.SparkContext", false, getClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "Spark's own jars are missing; keep the folder 'jars' beside sojourn-spark.jar, or start"
              + " it with spark-submit",
          e);
    }
    if (master.startsWith(STANDALONE)) {
      requireAnswer(master);
    }
    return new SparkCluster(new Driver(master), lost);
  }

  /** Spark itself would retry for a minute, and then give no reason. */
  private static void requireAnswer(String master) {
    List<String> faults = new ArrayList<>();
    for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
      URI place = parse(master, address);
      try (Socket socket = new Socket()) {
        socket.connect(new InetSocketAddress(place.getHost(), place.getPort()), CONNECT_MILLIS);
        return;
      } catch (IOException e) {
        faults.add(e instanceof UnknownHostException ? "unknown host" : e.getMessage());
      }
    }
    throw new InputException(
        master
            + ": the master cannot be reached ("
            + String.join("; ", faults)
            + "); start it, or check its host and port");
  }

  private static URI parse(String master, String address) {
    String fault = master + ": a master needs a host and a port, as in spark://host:7077";
    try {
      URI place = new URI(STANDALONE + address);
      if (place.getHost() == null || place.getPort() < 1 || place.getPort() > HIGHEST_PORT) {
        throw new InputException(fault);
      }
      return place;
    } catch (URISyntaxException e) {
      throw new InputException(fault, e);
    }
  }
}
