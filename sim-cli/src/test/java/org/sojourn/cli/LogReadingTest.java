package org.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.cli.Invocation.sojourn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.cli.internal.Arguments;

/** Logs as people keep them, through the commands. In their text a tilde stands for a line end. */
class LogReadingTest {
  private static final String TWO_DAYS =
      "date,time,talk~2024-03-04,09:00:00,0:10:00~2024-03-04,15:00:00,0:10:00~2024-03-05,09:01:00,0:10:00~2024-03-05,15:01:00,0:10:00";

  @TempDir Path folder;

  private Path log(String text) throws IOException {
    return Files.writeString(folder.resolve("my log.csv"), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"date+time", "time"})
  void daysDoNotFoldIntoOne(String arrival) throws IOException {
    Invocation run =
        sojourn(
                "replay --service talk --servers 1 --metric mean(wait) --format json --arrival",
                arrival,
                log(TWO_DAYS))
            .exits(0);
    assertEquals(108_060, run.json().findValue("span").asDouble());
    assertEquals(0, run.json().findValue("estimate").asDouble(-1));
    assertTrue(
        run.err().contains("Read 'date+time' as dates and times, first 4 Mar 2024 09:00:00"),
        run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,arrived,started,ended~1,9:00:00,9:00:00,9:02:00~2,9:01:00,9:02:00,9:04:00 | --arrival arrived --start started --departure ended
      type,date,vru_exit,q_time,outcome,ser_time~PS,990103,7:01:35,0,AGENT,11~IN,990104,7:19:43,9,HANG,0 | --arrival date+vru_exit --time-format 'yyMMdd H:mm:ss' --wait q_time --service ser_time --abandoned outcome=HANG
      Day;Caller's time;Talk (min)~2024-03-04;9:00;5~2024-03-05;9:00;6 | --arrival 'Day+Caller'\\''s time' --service 'Talk (min)' --service-unit min
      arrived,secs~09.01.10,30~09.02.15,40~09.03.20,20~09.05.05,30 | --arrival arrived --service secs
      ; trace~0 1.5~7 2.5~9 0.5 | --arrival 1 --service 2
      slot,people~11.50 - 11.55,3~11.55 - 12.00,4 | --arrival slot --count people
      case,step,at~a,start,2024-03-04 09:00~a,complete,2024-03-04 09:05 | --arrival start --departure complete
      h - - [04/Mar/2024:09:00:00 +0100] "GET / HTTP/1.1" 200 5 0.25 | --arrival time --service response_time
      kind,s~arrival,1~arrival,5~arrival,7~service,8 | --arrival s --arrivals-only --where kind=arrival
      t~9.50~9.55~10.00 | --arrival t --time-format H.mm --arrivals-only
      """)
  void aLogAloneGetsACommandThatWorks(String text, String flags) throws IOException {
    Path file = log(text);
    JsonNode survey = sojourn("replay --format json", file).exits(0).json();
    assertEquals(
        "sojourn replay --format json " + Arguments.quoted(file.toString()) + " " + flags,
        survey.get("command").asText());
    assertTrue(survey.get("refusal").isNull(), survey::toString);
  }

  @Test
  void theSurveyListsColumnsAndSaysWhatIsStillOpen() throws IOException {
    String out =
        sojourn("replay", log("at,took,who~03/04/2024 9:00,5,~05/04/2024 9:00,6,Ann"))
            .exits(0)
            .out();
    assertTrue(
        out.matches("(?s).*at +dates and times +0.*took +numbers.*who +text +1.*--date-order.*"),
        out);
    assertTrue(sojourn("replay", log("who~Ann")).exits(0).out().contains("No column seems"));
    sojourn("replay --service talk", log(TWO_DAYS)).isRefused("--arrival");
  }

  @Test
  void aChangeOfOffsetIsPointedOut() throws IOException {
    Path file = log("at~2024-03-31T01:30+01:00~2024-03-31T03:30+02:00");
    Invocation run = sojourn("replay --arrival at --arrivals-only --format json", file).exits(0);
    assertEquals(3600, run.json().findValue("span").asDouble());
    assertTrue(run.err().contains("daylight saving"), run.err());
  }

  @Test
  void fitsTheTimeBetweenTwoInstants() throws IOException {
    Path file = log("d,a,b,k~990103,23:59,0:01,x~990104,9:00,9:04,x~990104,9:00,8:00,y");
    JsonNode fit =
        sojourn("fit --from d+a --to b --time-format yyMMdd --where k!=y --format json", file)
            .exits(0)
            .json();
    assertEquals(180, fit.get("mean").asDouble());
    assertTrue(fit.get("reading").asText().contains("3 Jan 1999 23:59:00"));
    JsonNode solved =
        sojourn(
                "solve M/G/inf --arrival-rate 1 --metric mean(in_system) --format json --service",
                fit.get("empirical").asText())
            .exits(0)
            .json();
    assertEquals(180, solved.findValue("exact").asDouble(), 1e-9);
    sojourn("fit --from d+a --to b --time-format yyMMdd", file).isRefused(":4:", "is before");
    sojourn("fit --from a", file).isRefused("--to");
  }

  @Test
  void fitPointsOutZerosAndInstants() throws IOException {
    Path file = log("outcome,talk,ended~AGENT,30,9:02:00~HANG,0,9:04:00~AGENT,50,9:06:00");
    assertTrue(sojourn("fit --column talk", file).exits(0).err().contains("Values of 0: 1 of 3"));
    Invocation served =
        sojourn("fit --column talk --where outcome!=HANG --format json", file).exits(0);
    assertEquals(40, served.json().get("mean").asDouble());
    assertFalse(
        served.err().contains("Values of 0") || served.err().contains("warning"), served.err());
    assertTrue(
        sojourn("fit --column ended", file)
            .exits(0)
            .err()
            .contains("warning: These values look like instants"));
  }
}
