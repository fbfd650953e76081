package org.sojourn.internal.claim.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.internal.text.Names;
import org.sojourn.internal.claim.evaluation.Claim;
import org.sojourn.model.internal.yaml.YamlDocument;
import org.sojourn.model.internal.yaml.YamlFields;
import org.sojourn.model.internal.yaml.YamlNode;
import org.sojourn.model.internal.yaml.YamlNode.Mapping;

/** A claim file, read and compiled. */
public record ClaimFile(Path path, String title, List<Claim> claims) {
  private static final int MAX_CLAIMS = 2_000;

  public static ClaimFile read(Path path) {
    YamlDocument document = YamlDocument.read(path);
    YamlNode root = document.root();
    if (!(root instanceof Mapping)
        || root.entries().stream().anyMatch(entry -> entry.name().equalsIgnoreCase("nodes"))) {
      throw root.fault("this is not a claim file, which lists its claims under 'claims'");
    }
    document.checkFormat();
    // Nothing reads the templates: they are a place for anchors that claims merge with <<.
    YamlFields fields = root.fields("title", "let", "templates", "claims", "format");
    List<Definition> shared =
        fields.optional("let").map(YamlNode::entries).orElse(List.of()).stream()
            .map(Definition::new)
            .toList();
    List<YamlNode> items = VariantReader.nonEmpty(fields.required("claims"));
    if (items.size() > MAX_CLAIMS) {
      throw root.fault("a file may hold at most " + MAX_CLAIMS + " claims; split it");
    }
    List<Claim> claims = new ArrayList<>();
    Map<String, YamlNode> ids = new HashMap<>();
    for (YamlNode item : items) {
      Claim claim = new ClaimReader(item).read(claims.size() + 1, shared, document.directory());
      YamlNode earlier = ids.put(claim.id(), item);
      if (earlier != null) {
        throw item.fault(
            "the id "
                + Names.quoted(claim.id())
                + " is already used on line "
                + earlier.place().line()
                + "; give each claim its own");
      }
      claims.add(claim);
    }
    Optional<String> title = fields.optional("title").map(YamlNode::text);
    return new ClaimFile(path, title.orElse(String.valueOf(path.getFileName())), claims);
  }
}
