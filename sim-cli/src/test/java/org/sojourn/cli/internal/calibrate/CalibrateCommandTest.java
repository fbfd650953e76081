package org.sojourn.cli.internal.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.ROOT;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Browser;
import org.sojourn.model.Syntax;

class CalibrateCommandTest {
  private static final Path DESK = ROOT.resolve("examples/helpdesk-calls.csv");

  @TempDir Path folder;

  @Test
  void writesAModelThatStandsAloneAndAReport() throws IOException, InterruptedException {
    Path model = folder.resolve("desk.yaml");
    Path report = folder.resolve("desk.html");
    JsonNode json =
        sojourn(
                "calibrate --arrival date+time --wait wait --service talk --abandoned outcome=hangup"
                    + " --period 1d --every 1h --format json --output",
                model,
                "--report",
                report,
                DESK)
            .exits(0)
            .json()
            .at("/cases/0");
    List<String> rows = Files.readAllLines(DESK);
    double hangUps = rows.stream().filter(row -> row.endsWith("hangup")).count();
    JsonNode abandonment = json.at("/results/4");
    assertEquals(hangUps / (rows.size() - 1), abandonment.get("logged").asDouble(), 1e-12);
    assertEquals("agrees", abandonment.get("verdict").asText());
    assertEquals("10:00-11:00", json.at("/stretches/10/label").asText());
    assertEquals(4, json.at("/stretches/10/servers").asInt());
    assertEquals(Optional.of(ChronoUnit.SECONDS), Syntax.readModel(model).timeUnit());
    assertEquals(7, Browser.open(report).select("figure").size());
  }

  @Test
  void replacesOnlyItsOwnUneditedFile() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "at\n0\n4\n5\n");
    Path model = folder.resolve("model.yaml");
    String calibrate = "calibrate --arrival at --arrivals-only --output";
    sojourn(calibrate, model, log).exits(0);
    sojourn(calibrate, model, log, "--servers", 2).exits(0);
    String edited = Files.readString(model).replace("servers: 2", "servers: 3");
    Files.writeString(model, edited);
    sojourn(calibrate, model, log).isRefused("--output", "edited");
    assertEquals(edited, Files.readString(model));
    sojourn(calibrate, log, log).isRefused("not written by calibrate");
    assertTrue(Files.readString(log).startsWith("at"));
  }

  @Test
  void refusesBadFlags() {
    Path log = ROOT.resolve("examples/calls.csv");
    String calibrate = "calibrate --arrival started --service duration ";
    Path model = folder.resolve("model.yaml");
    sojourn(calibrate, log).isRefused("--output");
    sojourn(calibrate + "--period 1h --every 1d --output", model, log).isRefused("--every");
    sojourn(calibrate + "--period 1month --output", model, log).isRefused("--period", "unit");
    sojourn(calibrate + "--class duration --output", model, log).isRefused("at most 20");
  }
}
