package org.sojourn.spark.internal;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.core.InputException;

/** The life of a Spark context. It starts in the background, while the pilot runs. */
final class Driver implements AutoCloseable {
  private static final String PATIENCE = "spark.sojourn.patience";
  private static final String LOOPBACK = "127.0.0.1";
  private static final int START_SECONDS = 60;
  private static final int CLEAN_UP_SECONDS = 3;

  private final String master;
  private final long patienceSeconds;
  private final CompletableFuture<JavaSparkContext> context;
  private final CountDownLatch cleanedUp = new CountDownLatch(1);
  private volatile long lastServed = System.nanoTime();

  Driver(String master) {
    this.master = master;
    Logs.silence();
    SparkConf settings = settings(master);
    try {
      patienceSeconds = settings.getTimeAsSeconds(PATIENCE, "60s");
    } catch (NumberFormatException e) {
      throw new InputException(PATIENCE + " must be a time, such as 90s or 10min", e);
    }
    context =
        CompletableFuture.supplyAsync(
            () -> start(settings),
            work -> {
              Thread thread = new Thread(work, "sojourn-spark-start");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private static SparkConf settings(String master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Sojourn")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (master.equals("local") || master.startsWith("local[")) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
    }
    return settings;
  }

  private JavaSparkContext start(SparkConf settings) {
    // On Ctrl-C Spark stops itself from a hook in this list. This one runs after it.
    ShutdownHookManager.get().addShutdownHook(cleanedUp::countDown, 0);
    JavaSparkContext spark = new JavaSparkContext(settings);
    if (!spark.isLocal()) {
      for (String jar : JavaSparkContext.jarOfClass(Driver.class)) {
        spark.addJar(jar);
      }
    }
    lastServed = System.nanoTime();
    return spark;
  }

  /** Returns the context, once it has started. */
  Optional<JavaSparkContext> context() {
    return context.isDone() && !context.isCompletedExceptionally()
        ? Optional.of(context.join())
        : Optional.empty();
  }

  /** Returns the cores on offer now, or 1 before Spark has started. */
  int cores() {
    try {
      return context().map(JavaSparkContext::defaultParallelism).orElse(1);
    } catch (IllegalStateException stopped) {
      return 1;
    }
  }

  /** Returns why it is no use waiting for Spark any longer, if it is not. */
  Optional<String> fault() {
    if (context.isCompletedExceptionally()) {
      try {
        context.join();
      } catch (CompletionException e) {
        return Optional.of(
            master
                + ": Spark did not start ("
                + reason(e.getCause() == null ? e : e.getCause())
                + "); name a master such as 'local[2]' or spark://host:7077");
      }
    }
    Optional<JavaSparkContext> spark = context();
    if (spark.isPresent() && spark.get().sc().isStopped()) {
      return Optional.of(describe("the application was stopped"));
    }
    long waited = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastServed);
    // Listing executors is not free, and every case under way asks many times a second.
    if (waited > 0 && spark.map(Driver::hasExecutors).orElse(master.startsWith("local"))) {
      lastServed = System.nanoTime();
      return Optional.empty();
    }
    long limit = Math.max(patienceSeconds, spark.isPresent() ? 1 : START_SECONDS);
    if (waited < limit) {
      return Optional.empty();
    }
    return Optional.of(
        master
            + (spark.isPresent()
                ? ": no worker offered resources for "
                    + limit
                    + " s; check that one has a free core and spark.executor.memory to spare,"
                    + " and can reach this machine"
                : ": no master accepted the application in "
                    + limit
                    + " s; check that this is the master's own port, not its web page's")
            + ", or raise "
            + PATIENCE);
  }

  /** The list includes the driver. */
  private static boolean hasExecutors(JavaSparkContext spark) {
    return spark.isLocal() || spark.statusTracker().getExecutorInfos().length > 1;
  }

  /** Returns a message for the user about a failure of Spark's. */
  String describe(Throwable failure) {
    return describe(reason(failure));
  }

  private String describe(String reason) {
    return master + ": Spark failed (" + reason + "); set spark.log.level=WARN to see its log";
  }

  private static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message.lines().findFirst().orElse("");
  }

  /** Whether the process is exiting, when Spark's failures are only the echo of Ctrl-C. */
  static boolean isExiting() {
    return ShutdownHookManager.get().isShutdownInProgress();
  }

  @Override
  public void close() {
    if (!isExiting()) {
      // Now, or as soon as it has started.
      var unused = context.thenAccept(JavaSparkContext::stop);
      return;
    }
    try {
      // The command halts once it has finished, which would leave Spark's temporary files behind.
      cleanedUp.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
