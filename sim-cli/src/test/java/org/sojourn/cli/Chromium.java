package org.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One headless Chromium, driven by the DevTools protocol over a pipe. Starting it costs several
 * times as much as drawing a report, so it serves many pages, each in a new tab.
 */
final class Chromium implements AutoCloseable {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --remote-debugging-pipe"
          // Otherwise it also draws its own toolbar, and starts a spare renderer.
          + " --disable-features=InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxPopup,"
          + "WebUIOmniboxAimPopup,WebUIReloadButton,SpareRendererForSitePerProcess";

  /** Chromium reads commands from descriptor 3, and answers on 4. */
  private static final String PIPES = "exec \"$@\" 3<&0 4>&1 </dev/null >&2";

  private static final Set<String> CONSOLE_EVENTS =
      Set.of("Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path scratch = Files.createTempDirectory("chromium");
  private final Process process;
  private final InputStream answers;
  private final List<JsonNode> events = new ArrayList<>();
  private int lastId;

  /** A page as its scripts left it, and what they or the browser wrote to the console. */
  record Shown(String html, List<String> console) {}

  Chromium(Path program) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", PIPES, "sh", program.toString()));
    command.addAll(Invocation.words(FLAGS, "--user-data-dir=" + scratch.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium will not start as root otherwise.
    }
    command.add("--no-startup-window");
    process = new ProcessBuilder(command).redirectError(scratch.resolve("log").toFile()).start();
    answers = new BufferedInputStream(process.getInputStream());
  }

  synchronized Shown load(Path file) throws IOException {
    JsonNode tab = call("", "Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    String session =
        call("", "Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .textValue();
    for (String domain : List.of("Page", "Runtime", "Log")) {
      call(session, domain + ".enable", Map.of());
    }
    call(session, "Page.setLifecycleEventsEnabled", Map.of("enabled", true));
    events.clear();
    JsonNode loader =
        call(session, "Page.navigate", Map.of("url", file.toUri().toString())).get("loaderId");
    while (events.stream().noneMatch(event -> endsLoad(event, loader))) {
      events.add(read());
    }
    String html =
        call(
                session,
                "Runtime.evaluate",
                Map.of("expression", "document.documentElement.outerHTML"))
            .at("/result/value")
            .textValue();
    call("", "Target.closeTarget", Map.of("targetId", tab));
    return new Shown(
        html,
        events.stream()
            .filter(event -> CONSOLE_EVENTS.contains(event.path("method").asText()))
            .map(JsonNode::toString)
            .toList());
  }

  private static boolean endsLoad(JsonNode event, JsonNode loader) {
    return event.at("/params/name").asText().equals("load")
        && event.at("/params/loaderId").equals(loader);
  }

  /** Sends a command to a tab's session, or to the browser if that is empty, and waits for it. */
  private JsonNode call(String session, String method, Map<String, ?> parameters)
      throws IOException {
    ObjectNode command =
        JSON.valueToTree(Map.of("id", ++lastId, "method", method, "params", parameters));
    if (!session.isEmpty()) {
      command.put("sessionId", session);
    }
    OutputStream commands = process.getOutputStream();
    commands.write((command + "\0").getBytes(UTF_8));
    commands.flush();
    JsonNode message = read();
    while (message.path("id").asInt() != lastId) {
      events.add(message);
      message = read();
    }
    if (message.has("error")) {
      throw new IOException(method + " failed: " + message);
    }
    return message.get("result");
  }

  private JsonNode read() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int next = answers.read(); next != 0; next = answers.read()) {
      if (next < 0) {
        throw new IOException("Chromium has ended: " + Files.readString(scratch.resolve("log")));
      }
      message.write(next);
    }
    return JSON.readTree(message.toByteArray());
  }

  /** Chromium ends when its pipe is closed. Whatever is left of it after ten seconds is killed. */
  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    try {
      process.getOutputStream().close();
      process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      all.forEach(ProcessHandle::destroyForcibly);
    }
    try (Stream<Path> files = Files.walk(scratch)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
