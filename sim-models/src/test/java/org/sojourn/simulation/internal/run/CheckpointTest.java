package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.run;
import static org.sojourn.simulation.internal.run.Runs.shown;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

class CheckpointTest {
  private static final String[] METRICS = {
    "mean(in_system)", "var(sojourn)", "quantile(sojourn, 0.9)"
  };
  private static final List<Model> BOTH_METHODS =
      List.of(markovian(0.5, 1), markovian(50, Node.INFINITE));

  @TempDir Path folder;

  private static RunOptions within(double precision) {
    return RunOptions.of(Precision.relative(precision));
  }

  private Path fresh() {
    return folder.resolve("run" + folder.toFile().list().length);
  }

  /** Acts once a run has passed a number of customers. */
  static class After implements Monitor {
    private final long customers;
    volatile boolean passed;

    After(long customers) {
      this.customers = customers;
    }

    @Override
    public boolean wantsSnapshots() {
      return true;
    }

    @Override
    public void snapshot(long done, List<Estimate> estimates) {
      passed = done >= customers;
    }

    @Override
    public boolean cancelled() {
      return passed;
    }
  }

  @Test
  void anInterruptedRunResumesToTheUnbrokenResult() {
    for (Model model : BOTH_METHODS) {
      for (RunOptions options : List.of(within(0.008), customers(900_000))) {
        RunOptions saved = options.withCheckpoint(fresh()).withThreads(1);
        Outcome partial = run(model, saved, new After(150_000), METRICS);
        assertEquals(Completion.INTERRUPTED, partial.completion());
        assertTrue(partial.readings().get(0).isSound());
        List<Object> unbroken = shown(run(model, options, METRICS));
        assertEquals(unbroken, shown(run(model, saved.withThreads(3), METRICS)));
        assertEquals(unbroken, shown(run(model, saved, METRICS)));
      }
    }
  }

  /**
   * Controls of cycles, of batches and on the calendar; then tilting and splitting beside a path.
   */
  @Test
  void soDoesOneWithOtherEstimatorsOnAnyNumberOfThreads() {
    Model limited = Runs.network(markovian(0.9, 1).nodes().get(0).withCapacity(12));
    assertResumes(markovian(0.9, 1), within(0.003), "mean(wait)", "var(service)");
    assertResumes(markovian(9, 10), within(0.002), "mean(wait)");
    assertResumes(limited, customers(300_000).withEstimator(Estimator.CONTROLLED), "loss");
    assertResumes(markovian(0.5, 1), within(0.015), "survival(wait, 40)", "mean(wait)");
    assertResumes(markovian(12, Node.INFINITE), within(0.1), "mean(busy_period)", "mean(sojourn)");
  }

  private void assertResumes(Model model, RunOptions options, String... metrics) {
    Outcome unbroken = run(model, options.withThreads(3), metrics);
    assertNotEquals(Estimator.PLAIN, unbroken.readings().get(0).estimator());
    RunOptions saved = options.withCheckpoint(fresh()).withThreads(1);
    for (int part = 1; part <= 2; part++) {
      Outcome partial = run(model, saved, new After(part * unbroken.customers() / 4), metrics);
      assertEquals(Completion.INTERRUPTED, partial.completion());
    }
    assertEquals(shown(unbroken), shown(run(model, saved, metrics)));
    assertEquals(shown(unbroken), shown(run(model, saved, metrics)));
  }

  @Test
  void aFinishedRunExtendsToATighterPrecision() {
    for (Model model : BOTH_METHODS) {
      Path file = fresh();
      long first = run(model, within(0.05).withCheckpoint(file), METRICS).customers();
      Outcome extended = run(model, within(0.008).withCheckpoint(file), METRICS);
      assertTrue(extended.customers() > first);
      assertEquals(shown(run(model, within(0.008), METRICS)), shown(extended));
    }
  }

  @Test
  void aRunTooShortForItsPilotIsNotExtended() throws IOException {
    Model slow = markovian(99, 100);
    RunOptions options = customers(300_000).withCheckpoint(fresh());
    assertFalse(run(slow, options, METRICS).readings().get(0).isSound());
    assertRefused(
        "too short to find a sound warm-up",
        slow,
        options.withPrecision(Precision.customers(50_000_000)));
  }

  @Test
  void aFileThatDoesNotFitIsRefusedAndLeftUntouched() throws IOException {
    Model model = BOTH_METHODS.get(0);
    Path file = fresh();
    RunOptions options = customers(50_000).withCheckpoint(file);
    run(model, options, METRICS);
    byte[] whole = Files.readAllBytes(file);
    assertRefused("another seed", model, options.withSeed(2));
    assertRefused("another model", markovian(0.51, 1), options);
    assertRefused("the estimator 'auto'", model, options.withEstimator(Estimator.CONTROLLED));
    assertRefused("past the end", model, options.withPrecision(Precision.customers(1_000)));
    for (int length : new int[] {0, 5, 30, whole.length / 2, whole.length - 1}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefused("truncated", model, options);
    }
    whole[whole.length / 2] ^= 1;
    Files.write(file, whole);
    assertRefused("damaged", model, options);
    Files.writeString(file, "nodes: {}");
    assertRefused("not a Sojourn checkpoint", model, options);
  }

  private static void assertRefused(String cause, Model model, RunOptions options)
      throws IOException {
    Path file = options.checkpoint().orElseThrow();
    byte[] before = Files.readAllBytes(file);
    String message =
        assertThrows(InputException.class, () -> run(model, options, METRICS)).getMessage();
    assertTrue(message.contains(cause), message);
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  @Test
  void aFailedSaveWarnsAndKeepsTheResult() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    List<String> warnings = new ArrayList<>();
    Monitor saboteur =
        new After(0) {
          @Override
          public void snapshot(long done, List<Estimate> estimates) {
            try {
              if (Files.exists(inner)) {
                Files.move(inner, folder.resolve("moved"));
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    Model model = BOTH_METHODS.get(0);
    Outcome outcome =
        run(model, customers(50_000).withCheckpoint(inner.resolve("run")), saboteur, METRICS);
    assertEquals(shown(run(model, customers(50_000), METRICS)), shown(outcome));
    assertTrue(warnings.toString().contains("could not be saved"), warnings.toString());
  }

  /** The samples hold runs of the two models to 5%. Every later release must open them. */
  @Test
  void storedSamplesOfFormatOneOpenAndExtend() throws IOException {
    for (int i = 0; i < BOTH_METHODS.size(); i++) {
      Path file = fresh();
      try (InputStream sample =
          getClass()
              .getResourceAsStream("format-1-" + (i == 0 ? "cycles" : "batches") + ".checkpoint")) {
        Files.copy(sample, file);
      }
      Model model =
          Model.builder(i == 0 ? "M/M/1" : "M/M/inf")
              .add(BOTH_METHODS.get(i).nodes().get(0))
              .build();
      for (double precision : new double[] {0.05, 0.01}) {
        assertEquals(
            shown(run(model, within(precision), METRICS)),
            shown(run(model, within(precision).withCheckpoint(file), METRICS)));
      }
      // A fresh run to this precision would take controls.
      RunOptions fine = within(1e-4).withCheckpoint(file).withMaxCustomers(6_000_000);
      assertEquals(Estimator.PLAIN, run(model, fine, METRICS).readings().get(0).estimator());
      assertRefused("the estimator 'plain'", model, fine.withEstimator(Estimator.CONTROLLED));
    }
  }
}
