package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseModel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.yaml.YamlDocument;
import org.sojourn.model.internal.yaml.YamlNode;

class ModelFileTest {
  private static final String FILE =
      """
      name: Dépôt
      parameters: {rate: 2*half, half: .5, p: 0.25, c: 3}
      nodes:
        front:
          servers: c
          capacity: 1_000
          arrivals: exponential(rate=rate)
          service: gamma(mean=2, cv=0.5)
          routing:
            back: p
        back: {servers: inf, service: erlang(k=2, mean=1), routing: {front: 0.5}}
      """;

  @TempDir Path folder;

  private static ModelSource source(String text, String... settings) {
    return ModelSource.of(
        YamlDocument.parse(text, "f.yaml", Path.of("")),
        new ModelFlags(null, null, null, null, List.of(settings)));
  }

  @Test
  void readsEveryKey() {
    Model model = parseModel("format: 1\n" + FILE);
    assertEquals("Dépôt", model.name());
    assertEquals("{rate=1.0, half=0.5, p=0.25, c=3.0}", model.parameters().toString());
    Node front = model.nodes().get(0);
    assertEquals(List.of(3, 1000), List.of(front.servers(), front.capacity()));
    assertEquals(1, front.arrivals().orElseThrow().mean());
    assertEquals(1, front.service().variance(), 1e-15);
    assertEquals(Map.of("back", 0.25), front.routing());
    Node back = model.nodes().get(1);
    assertEquals(Node.INFINITE, back.servers());
    assertEquals(Optional.empty(), back.arrivals());
    assertEquals(0.5, back.exitProbability());
  }

  @Test
  void readsJsonSavedByWindows() throws IOException {
    String json =
        """
        {
        \t"nodes": {
        \t\t"a": {"servers": 2, "capacity": null, "arrivals": "exponential(rate=1)",
        \t\t\t"service": "deterministic(1)"}
        \t}
        }
        """;
    Path file = folder.resolve("desk.json");
    Files.writeString(file, json.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Model expected =
        parseModel(
            "{name: desk, nodes: {a: {servers: 2, arrivals: exponential(rate=1),"
                + " service: deterministic(1)}}}");
    assertEquals(ModelText.write(expected), ModelText.write(Syntax.readModel(file)));
  }

  @Test
  void settingsAndSweepsReachTheParametersThatDependOnThem() {
    ModelSource source = source(FILE, "half=p/2", " c = 4");
    assertEquals(0.25, source.build(Map.of()).parameters().get("rate"));
    Model varied = source.build(Map.of("p", 0.5));
    assertEquals(Map.of("rate", 0.5, "half", 0.25, "p", 0.5, "c", 4.0), varied.parameters());
    assertEquals(0.5, Network.of(varied).arrivalRate());
  }

  @Test
  void refusesSettingsThatDoNothing() {
    assertRefused(() -> source(FILE, "haf=1"), "--set 'haf=1'", "did you mean 'half'?");
    assertRefused(() -> source(FILE, "half"), "NAME=VALUE");
    assertRefused(() -> source(FILE, "half="), "--set half", "blank");
    assertRefused(() -> source(FILE, "p=1", "p=0"), "set twice");
    assertRefused(() -> source(FILE).build(Map.of("load", 0.5)), "define one under 'parameters'");
    assertRefused(() -> source(FILE).build(Map.of("p", Double.NaN)), "p is NaN");
    YamlDocument document = YamlDocument.parse(FILE, "f.yaml", folder);
    ModelFlags load = new ModelFlags(null, "0.5", null, null, List.of());
    assertRefused(() -> ModelSource.of(document, load), "go with a short form");
  }

  @Test
  void followsALongChainOfParameters() {
    String chain =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "x" + i + ": x" + (i + 1) + " + 1, ")
            .collect(Collectors.joining());
    Model model = parseModel(FILE.replace("c: 3", chain + "x10000: 0, c: 3"));
    assertEquals(10_000, model.parameters().get("x0"));
  }

  @Test
  void inlineNodesTakeTheirValuesFromTheScope() {
    YamlNode nodes =
        YamlDocument.parse(FILE, "f.yaml", folder)
            .root()
            .fields("name", "parameters", "nodes")
            .required("nodes");
    Model model =
        ModelSource.ofNodes("inline", Optional.empty(), nodes, ModelFlags.NONE, folder)
            .buildInScope(Map.of("rate", 2.0, "p", 0.0, "c", 5.0, "t", 9.0));
    assertEquals(Map.of("rate", 2.0, "p", 0.0, "c", 5.0), model.parameters());
    assertEquals(0.8, Network.of(model).load(0), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name: Dépôt     | format: 2\\nclasses: 3 | 1:9   | reads format 1, not format 2
          name: Dépôt     | claims: []            | 1:1   | Sojourn.check
          servers: c      | sevrers: c            | 5:5   | did you mean 'servers'?
          capacity: 1_000 | servers: 2            | 6:5   | already given on line 5
          back: {         | front: {              | 11:3  | already given on line 4
          servers: inf,   | ''                    | 11:9  | 'servers' is missing
          c: 3            | c: 2.5                | 5:14  | whole number
          1_000           | 2                     | 6:15  | counts those in service
          1_000           | 1,000                 | 6:15  | no comma between thousands
          rate=rate       | rate=rat              | 7:32  | did you mean 'rate'?
          half: .5        | half: -1              | 7:15  | rate
          half: .5        | half: .nan            | 2:34  | NaN
          half: .5        | 'half: '              | 2:33  | found nothing
          half: .5        | half: 0,5             | 2:36  | decimal point
          half: .5        | half: rate            | 2:34  | in terms of itself
          cv=0.5          | cv=                   | 8:31  | expected a number
          back: p         | bakc: p               | 10:7  | did you mean 'back'?
          back: p         | back: -p              | 10:13 | from 0 to 1
          front: 0.5      | front: 0.5, back: 0.6 | 11:64 | sums to 1.1
          front: 0.5      | front: 0,5            | 11:73 | decimal point
          front: 0.5      | back: 1               | 11:3  | can never leave
          exponential(rate=rate) | deterministic(0) | 7:15 | endless arrivals
          exponential(rate=rate) | null           | 4:3   | nobody arrives
          """)
  void refusesWithTheLineAndColumn(String good, String bad, String place, String cause) {
    String text = FILE.replace(good, bad.translateEscapes());
    assertRefused(() -> source(text).build(Map.of()), "f.yaml:" + place + ": ", cause);
  }

  @Test
  void namesAnUnstableNodeAndItsLoad() {
    ModelSource source = source(FILE.replace("1_000", "Infinity"), "c=1", "p=0");
    assertRefused(() -> source.build(Map.of()), "f.yaml:4:3", "'front' is unstable: its load is 2");
  }

  @Test
  void limitsTheNodes() {
    String nodes =
        IntStream.rangeClosed(0, 2000).mapToObj(i -> "n" + i).collect(Collectors.joining(", "));
    assertRefused(() -> parseModel("nodes: {" + nodes + "}"), "limit of 2000");
  }

  @Property(seed = "11", tries = 1500)
  void aMistypedFileIsReadOrRefusedWithAPlace(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(FILE);
    String strays = " \t\n:,-[]{}()\"'#&*!|>%@\\?~=.0é";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      char stray = strays.charAt(random.nextInt(strays.length()));
      text.replace(at, at + random.nextInt(3), String.valueOf(stray));
    }
    try {
      assertFalse(source(text.toString()).build(Map.of()).nodes().isEmpty());
    } catch (InputException e) {
      assertTrue(e.getMessage().matches("f\\.yaml:\\d+:\\d+: .+"), e.getMessage());
    }
  }

  @Test
  void limitsTheTextOfTheParameters() {
    String digits = "0." + "1".repeat(700_000);
    String text = "nodes: {}\nparameters:\n a: %s\n b: %<s\n c: %<s".formatted(digits);
    assertRefused(() -> source(text), "f.yaml:5:2", "limit of 2,000,000 characters");
  }
}
