package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.model.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

class ShortFormTest {
  /** Reads a model and its flags, written as on the command line without spaces in a value. */
  private static ModelSource source(String line) {
    List<String> words = List.of(line.split(" --", -1));
    return ModelSource.of(
        words.get(0),
        new ModelFlags(
            first(words, "arrival-rate"),
            first(words, "load"),
            first(words, "arrivals"),
            first(words, "service"),
            values(words, "set")));
  }

  private static List<String> values(List<String> words, String flag) {
    return words.stream()
        .filter(word -> word.startsWith(flag + " "))
        .map(word -> word.substring(flag.length() + 1))
        .toList();
  }

  private static String first(List<String> words, String flag) {
    return values(words, flag).stream().findFirst().orElse(null);
  }

  private static double rate(Model model) {
    return Network.of(model).arrivalRate();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          M/M/inf --arrival-rate 3                                ; M/M/inf  ; 3    ; 1
          m|g|∞ --load 3 --service gamma(mean=2, cv=3)            ; M/G/inf  ; 1.5  ; 2
          M / D / INF --load 1/4                                  ; M/D/inf  ; 0.25 ; 1
          e2/E_3/1 --load .6                                      ; E2/E3/1  ; 0.6  ; 1
          M/M/4 --load 0.5 --service exponential(rate=2)          ; M/M/4    ; 4    ; 0.5
          GI/G/4 --arrivals uniform(min=0, max=1) --service deterministic(1) ; G/G/4 ; 2 ; 1
          M/M/1/11 --load 2                                       ; M/M/1/11 ; 2    ; 1
          M/M/2/inf --load 0.5 --service gamma(mean=1, cv=1)      ; M/M/2    ; 1    ; 1
          D/D/3 --load 1                                          ; D/D/3    ; 3    ; 1
          M/D/inf --arrival-rate 1 --service deterministic(0)     ; M/D/inf  ; 1    ; 0
          Ek/M/c --arrival-rate r --set k=3 --set c=2 --set r=c/4 ; E3/M/2   ; 0.5  ; 1
          """)
  void buildsOneQueue(String line, String name, double rate, double service) {
    Model model = source(line).build(Map.of());
    assertEquals(name, model.name());
    assertEquals(List.of("queue"), model.nodes().stream().map(Node::name).toList());
    assertEquals(rate, rate(model), 1e-12);
    assertEquals(service, model.nodes().get(0).service().mean(), 1e-12);
  }

  @Test
  void takesLawsAndSizesFromItsParts() {
    Model model = source("E2/E3/4/11 --arrival-rate 2").build(Map.of());
    Node node = model.nodes().get(0);
    assertEquals(0.25 / 2, node.arrivals().orElseThrow().variance(), 1e-15);
    assertEquals(1.0 / 3, node.service().variance(), 1e-15);
    assertEquals(List.of(4, 11), List.of(node.servers(), node.capacity()));
    assertEquals(Map.of(), model.parameters());
  }

  @Test
  void variesLoadRateServersAndNamesInFlags() {
    Model loaded = source("M/M/2 --load 0.1").build(Map.of("load", 0.75));
    assertEquals(1.5, rate(loaded), 1e-15);
    assertEquals(Map.of("load", 0.75), loaded.parameters());
    assertEquals(7, rate(source("M/M/inf").build(Map.of("arrival-rate", 7.0))), 1e-14);
    assertEquals(5, rate(source("M/M/1 --load 0.5").build(Map.of("servers", 10.0))), 1e-14);
    assertEquals("M/M/5/5", source("M/M/c/c --load 2").build(Map.of("servers", 5.0)).name());
    ModelSource spread = source("M/G/1 --load 0.5 --service gamma(mean=1, cv=v)");
    for (double cv : new double[] {2, 3}) {
      assertEquals(
          cv * cv, spread.build(Map.of("v", cv)).nodes().get(0).service().variance(), 1e-12);
    }
  }

  @Test
  void refusesToVaryWhatItCannot() {
    ModelSource source = source("M/M/2 --arrival-rate 1");
    assertRefused(() -> source.build(Map.of("load", 0.5)), "keep one");
    assertRefused(() -> source.build(Map.of("arrival_rate", 0.5)), "did you mean 'arrival-rate'?");
    assertRefused(() -> source.build(Map.of("servers", 1.5)), "whole number");
    assertEquals(Map.of(), source.buildInScope(Map.of("t", 1.0)).parameters());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          M/M/1                                           ; --arrival-rate, --load or --arrivals
          M/M/1 --load 0.5 --arrival-rate 0.5             ; keep one
          M/G/1 --load 0.5                                ; --service
          G/M/1 --load 0.5                                ; --arrivals
          M/M/1 --load 0.5 --service deterministic(1)     ; M for the service means exponential
          M/E2/1 --load 0.5 --service erlang(k=3, mean=1) ; Erlang with 2 phases
          D/M/1 --arrivals exponential(mean=2)            ; contradicts D/M/1
          D/M/1 --arrivals deterministic(0)               ; endless arrivals
          M/D/1 --load 0.5 --service deterministic(0)     ; give --arrival-rate
          M/M/2 --load 1                                  ; 'queue' is unstable: its load is 1
          M/M/1 --load -0.5                               ; --load must be a positive
          M/M/1 --arrival-rate 0                          ; --arrival-rate must be a positive
          M/M/1 --load NaN                                ; NaN is not a number
          M/M/1 --load 0,5                                ; decimal point
          M/M/0 --load 0.5                                ; servers must be a whole number
          M/M/2.5 --load 0.5                              ; servers must be a whole number
          M/M/99999999999 --load 0.5                      ; servers must be a whole number
          M/M/c --load 0.5                                ; --set or --vary
          M/M/3/2 --load 0.5                              ; counts those in service
          E0/M/1 --load 0.5                               ; phases must be a whole number
          M/X/1 --load 0.5                                ; unknown letter 'X'
          M/M --load 0.5                                  ; arrivals/service/servers
          M/M/1/5/6/7 --load 0.5                         ; arrivals/service/servers
          MM1 --load 0.5                                  ; short form such as M/M/1
          M/M/1 --load 0.5 --set q=1                      ; no parameter 'q'
          """)
  void refusesWithTheMend(String line, String mend) {
    assertRefused(() -> Caller.COMMAND_LINE.during(() -> source(line).build(Map.of())), mend);
    if (!line.contains("--set")) { // Java has no way to type one.
      String toJava =
          assertThrows(InputException.class, () -> source(line).build(Map.of())).getMessage();
      assertFalse(String.valueOf(toJava).contains("--"), toJava);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/b/model.yaml", "m/m/1.json", "models/m/net", "/dev/stdin", "../m/x"})
  void leavesPathsAlone(String path) {
    assertFalse(ShortForm.resembles(path));
  }
}
