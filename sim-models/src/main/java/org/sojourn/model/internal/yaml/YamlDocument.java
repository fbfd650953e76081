package org.sojourn.model.internal.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.TextFile;
import org.sojourn.model.internal.yaml.YamlNode.Entry;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;
import org.sojourn.model.internal.yaml.YamlNode.Scalar;
import org.sojourn.model.internal.yaml.YamlNode.Sequence;

/**
 * A YAML or JSON file as a tree of text with lines and columns. The tree is built from the parser's
 * events, so limits apply while reading, and no tag can construct an object.
 *
 * @param root the file's one value
 * @param directory the folder that paths in the file are relative to
 */
public record YamlDocument(YamlNode root, Path directory) {
  static final int DEEPEST_NESTING = 50;
  static final int MAX_VALUES = 1_000_000;

  /** It bounds the parameters, which cost far more to keep than to read. */
  private static final int MAX_KEYS = 100_000;

  private static final int MAX_BYTES = 16 << 20;
  private static final int FORMAT = 1;

  /** Reads a file. */
  public static YamlDocument read(Path file) {
    Path parent = file.getParent();
    return parse(
        TextFile.read(file, MAX_BYTES), file.toString(), parent == null ? Path.of("") : parent);
  }

  /** Reads text, which messages call by the given name. */
  public static YamlDocument parse(String text, String name, Path directory) {
    if (text.length() > MAX_BYTES) {
      throw new InputException(name + ": the text is over the limit of 16 MB");
    }
    return new YamlDocument(
        new TreeReader(YamlSpelling.respelt(text, name), name).read(), directory);
  }

  /** Refuses a {@code format} other than 1. Call it first: a later format may have other keys. */
  public void checkFormat() {
    for (Entry entry : root.entries()) {
      if (entry.name().equalsIgnoreCase("format") && entry.value().number() != FORMAT) {
        throw entry
            .value()
            .fault(
                "this version of Sojourn reads format 1, not format "
                    + entry.value().text()
                    + (entry.value().number() > FORMAT ? "; upgrade Sojourn" : ""));
      }
    }
  }

  /** With a small buffer the parser takes time quadratic in the length of a long value. */
  static LoadSettings settings(int length) {
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setBufferSize(length + 2)
        .build();
  }

  static void refuseRepeat(Entry entry, @Nullable Entry earlier) {
    if (earlier != null) {
      throw entry
          .key()
          .fault(
              "the key "
                  + Names.quoted(entry.name())
                  + " is already given on line "
                  + earlier.key().place().line()
                  + "; keep one");
    }
  }

  /** An anchored value, with what each alias of it adds to the document. */
  private record Anchored(YamlNode node, long values, long characters) {}

  private static final class TreeReader {
    private final String file;
    private final String text;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private Place latest;
    private long values;
    private long characters;
    private int markIndex;
    private int markOffset;
    private boolean hasAliases;
    private String latestKey = "";

    TreeReader(String text, String file) {
      this.file = file;
      this.text = text;
      latest = new Place(file, 1, 1);
      LoadSettings settings = settings(text.length());
      events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    YamlNode read() {
      try {
        return onlyDocument();
      } catch (MarkedYamlEngineException e) {
        throw syntaxFault(e);
      } catch (ReaderException e) {
        Place place = new Place(file, 1, 1);
        for (int c : text.codePoints().takeWhile(point -> point != e.getCodePoint()).toArray()) {
          place = place.after(c);
        }
        throw new InputException(place + ": there is a control character here; remove it", e);
      } catch (YamlEngineException | NumberFormatException e) {
        throw new InputException(latest + ": what follows is not valid YAML: " + e.getMessage(), e);
      }
    }

    private YamlNode onlyDocument() {
      YamlNode root = null;
      while (events.hasNext()) {
        if (events.next() instanceof NodeEvent event) {
          YamlNode node = node(event, 1);
          if (node instanceof Scalar scalar && scalar.isBlank()) {
            continue;
          }
          if (root != null) {
            throw node.fault("a second document starts here; put it in a file of its own");
          }
          root = node;
        }
      }
      if (root == null) {
        throw new InputException(file + ": the file is empty");
      }
      return root;
    }

    private YamlNode node(NodeEvent event, int depth) {
      latest = place(event.getStartMark().orElseThrow());
      if (depth > DEEPEST_NESTING) {
        throw fault("values are nested more than " + DEEPEST_NESTING + " deep; flatten them");
      }
      if (event instanceof AliasEvent alias) {
        return aliased(alias.getAlias().getValue());
      }
      long valuesBefore = values;
      long charactersBefore = characters;
      count(1, 0);
      YamlNode node;
      if (event instanceof ScalarEvent scalar) {
        node = scalar(scalar);
      } else {
        node = event.getEventId() == Event.ID.MappingStart ? mapping(depth) : sequence(depth);
      }
      if (event.getAnchor().isPresent()) {
        anchors.put(
            event.getAnchor().get().getValue(),
            new Anchored(node, values - valuesBefore, characters - charactersBefore));
      }
      return node;
    }

    private YamlNode aliased(String name) {
      Anchored anchored = anchors.get(name);
      if (anchored == null) {
        throw fault("the alias *" + name + " needs a complete value marked &" + name + " above it");
      }
      hasAliases = true;
      count(anchored.values(), anchored.characters());
      return anchored.node();
    }

    private Scalar scalar(ScalarEvent event) {
      int start = offset(event.getStartMark().orElseThrow());
      int end = offset(event.getEndMark().orElseThrow());
      String value = YamlCalls.restored(event.getValue());
      String source = YamlCalls.restored(text.substring(start, end));
      count(0, value.length());
      return new Scalar(value, source.equals(value) ? value : source, latest);
    }

    /** A mark counts code points. Marks come in order, so each is found from the one before. */
    private int offset(Mark mark) {
      markOffset = text.offsetByCodePoints(markOffset, mark.getIndex() - markIndex);
      markIndex = mark.getIndex();
      return markOffset;
    }

    private Sequence sequence(int depth) {
      Place start = latest;
      List<YamlNode> items = new ArrayList<>();
      while (events.next() instanceof NodeEvent event) {
        items.add(node(event, depth + 1));
      }
      return new Sequence(List.copyOf(items), start);
    }

    private Mapping mapping(int depth) {
      Place start = latest;
      String owner = latestKey.isEmpty() ? "this map" : Names.quoted(latestKey);
      Map<String, Entry> entries = new LinkedHashMap<>();
      while (events.next() instanceof NodeEvent event) {
        YamlNode key = node(event, depth + 1);
        if (!(key instanceof Scalar name) || name.value().isBlank()) {
          throw key.fault("a key must be a name");
        }
        if (entries.size() == MAX_KEYS) {
          throw key.fault(owner + " is over the limit of 100,000 keys; give it fewer");
        }
        latestKey = name.value();
        Entry entry = new Entry(name, node((NodeEvent) events.next(), depth + 1));
        latestKey = "";
        refuseRepeat(entry, entries.put(entry.name(), entry));
      }
      Entry merge = entries.remove("<<");
      if (merge != null) {
        for (YamlNode defaults : merge.value().items()) {
          defaults.entries().forEach(entry -> entries.putIfAbsent(entry.name(), entry));
        }
      }
      return new Mapping(List.copyOf(entries.values()), start);
    }

    private void count(long moreValues, long moreCharacters) {
      values += moreValues;
      characters += moreCharacters;
      if (values > MAX_VALUES || characters > MAX_BYTES) {
        throw fault(
            (hasAliases ? "with its aliases written out, " : "")
                + "the file is over the limit of "
                + (values > MAX_VALUES ? "1,000,000 keys and values" : "16 MB")
                + "; make it smaller");
      }
    }

    private InputException syntaxFault(MarkedYamlEngineException e) {
      Place place = e.getProblemMark().map(this::place).orElse(latest);
      String context =
          e.getContextMark()
              .map(mark -> " " + e.getContext() + " from line " + (mark.getLine() + 1))
              .orElse("");
      return new InputException(
          place
              + ": this is not valid YAML ("
              + YamlCalls.restored(e.getProblem()).replace('\n', ' ')
              + context
              + "); check the indentation and brackets, and quote text that holds ': '",
          e);
    }

    private Place place(Mark mark) {
      return new Place(file, mark.getLine() + 1, mark.getColumn() + 1);
    }

    private InputException fault(String message) {
      return new InputException(latest + ": " + message);
    }
  }
}
