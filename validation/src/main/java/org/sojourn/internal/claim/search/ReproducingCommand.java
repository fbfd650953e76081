package org.sojourn.internal.claim.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.internal.claim.evaluation.PointTrial.Run;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelYaml;
import org.sojourn.simulation.Estimator;

/** Writes the {@code sojourn run} command that measures a trial's metrics. */
public final class ReproducingCommand {
  private ReproducingCommand() {}

  private static Stream<MetricQuery> queries(PointTrial trial) {
    Run run = trial.run();
    return (run == null ? trial.answers() : run.estimates()).keySet().stream();
  }

  /** A derivative asks about many models, and one command can run only one. */
  static boolean isOfFirstModel(MetricQuery query, PointTrial trial) {
    return queries(trial).limit(1).allMatch(first -> first.model().equals(query.model()));
  }

  public static Optional<String> command(PointTrial trial) {
    List<MetricQuery> queries = queries(trial).filter(q -> isOfFirstModel(q, trial)).toList();
    if (queries.isEmpty()) {
      return Optional.empty();
    }
    Model model = queries.get(0).model();
    List<String> words = new ArrayList<>(List.of("sojourn", "run"));
    Node only = model.nodes().get(0);
    if (trial.variant().file().isPresent()) {
      words.add(trial.variant().file().get().toString());
      model
          .parameters()
          .forEach(
              (name, value) -> words.addAll(List.of("--set", name + "=" + Numbers.exact(value))));
      model.horizon().ifPresent(time -> words.addAll(List.of("--horizon", Numbers.exact(time))));
    } else if (model.nodes().size() == 1
        && only.name().equals("queue")
        && only.routing().isEmpty()
        && Network.of(model).features().isEmpty()) {
      words.addAll(shortForm(only));
    } else {
      words.add(ModelYaml.write(model));
    }
    queries.forEach(query -> words.addAll(List.of("--metric", query.metric().toString())));
    Run run = trial.run();
    if (run != null) {
      words.addAll(List.of("--customers", "" + run.customers(), "--seed", "" + run.seed()));
      if (run.estimator() == Estimator.RARE) {
        words.addAll(List.of("--estimator", run.estimator().toString()));
      }
    }
    return Optional.of(String.join(" ", words.stream().map(ReproducingCommand::forShell).toList()));
  }

  private static List<String> shortForm(Node node) {
    Distribution gaps = node.arrivals().orElseThrow();
    String form =
        letter(gaps)
            + "/"
            + letter(node.service())
            + "/"
            + count(node.servers())
            + (node.capacity() == Node.INFINITE ? "" : "/" + node.capacity());
    return List.of(form, "--arrivals", gaps.toString(), "--service", node.service().toString());
  }

  private static String letter(Distribution law) {
    return Law.of(law).isExponential() ? "M" : "G";
  }

  private static String count(int servers) {
    return servers == Node.INFINITE ? "inf" : Integer.toString(servers);
  }

  private static String forShell(String word) {
    return word.matches("[\\w./=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
