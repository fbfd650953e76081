package org.sojourn.cli.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.Distribution;
import org.sojourn.model.Syntax;

/** Opening hours and hang-ups, in fit and in empirical laws. */
class FitOpenHoursTest {
  @TempDir Path folder;

  /**
   * A call every 40 minutes on Friday and Monday, across a change of the clocks, and one when
   * closed.
   */
  private Path log(int opens) throws IOException {
    StringBuilder text = new StringBuilder("at,talk,outcome\n2024-03-29T15:00:00+01:00,9,HANG\n");
    for (String day : List.of("2024-03-29T00:10:00+01:00", "2024-04-01T00:10:00+02:00")) {
      for (int k = 0; k < 6; k++) {
        OffsetDateTime time = OffsetDateTime.parse(day).plusHours(opens).plusMinutes(40L * k);
        text.append(time).append(k == 0 ? ",0,HANG\n" : ",30,OK\n");
      }
    }
    return Files.writeString(folder.resolve("calls.csv"), text);
  }

  @ParameterizedTest
  @CsvSource({"9, 09:00-13:00", "22, 22:00-02:00"})
  void gapsCountOnlyTheOpenTime(int opens, String hours) throws IOException {
    JsonNode fit =
        sojourn("fit --gaps-of at --format json --hours " + hours, log(opens)).exits(0).json();
    Distribution again = Syntax.parseDistribution(fit.get("empirical").textValue());

    assertEquals(11, fit.get("count").intValue());
    assertEquals(2_400, again.quantile(0), 1e-6);
    assertEquals(2_400, again.quantile(1), 1e-6);
  }

  @Test
  void anEmpiricalLawLeavesOutThoseWhoHungUp() throws IOException {
    String file = log(9).toString().replace('\\', '/');

    assertEquals(
        30,
        Syntax.parseDistribution(
                "empirical(file='" + file + "', column=talk, abandoned='outcome=hang')")
            .mean());
  }

  @Test
  void hoursNeedInstantsOnAClock() throws IOException {
    sojourn("fit --column talk --hours 9-13", log(9)).isRefused("--gaps-of");
    sojourn("fit --gaps-of talk --hours 9-13", log(9)).isRefused("times of day");
    sojourn("fit --gaps-of at --hours 17-18", log(9)).isRefused("widen the hours");
  }
}
