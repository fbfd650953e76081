package org.sojourn.spark.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.InputException;
import org.sojourn.simulation.internal.chunk.Cluster;

/** Masters that are refused before Spark is started. */
class SparkConnectorTest {
  @Test
  void aMasterThatIsNotThereIsRefusedAtOnce() throws IOException {
    // Bound, so that nothing else can take the port, and not listening.
    try (Socket unused = new Socket()) {
      unused.bind(new InetSocketAddress("127.0.0.1", 0));

      assertRefused("spark://127.0.0.1:" + unused.getLocalPort(), "the master cannot be reached");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"spark://", "spark://127.0.0.1", "spark://127.0.0.1:70770", "spark://a b:1"})
  void aMalformedAddressIsRefused(String master) {
    assertRefused(master, "a master needs a host and a port");
  }

  private static void assertRefused(String master, String cause) {
    Cluster.Connector connector = ServiceLoader.load(Cluster.Connector.class).iterator().next();
    String message =
        assertThrows(InputException.class, () -> connector.connect(master, Assertions::fail))
            .getMessage();
    assertTrue(message.startsWith(master + ": " + cause), message);
  }
}
