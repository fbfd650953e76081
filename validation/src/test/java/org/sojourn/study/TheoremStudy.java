package org.sojourn.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;
import org.sojourn.Sojourn;

/**
 * The command behind {@code scripts/random-study theorems}. It has {@code check} test textbook
 * theorems by simulation alone, over random laws. None may be refuted.
 */
public final class TheoremStudy {
  /** A theorem, as the keys of a claim in which %1$s stands for a law and %2$s for a load. */
  record Theorem(String name, String keys) {}

  static final List<Theorem> THEOREMS =
      List.of(
          new Theorem(
              "Pollaczek–Khinchine",
              """
              model: M/G/1, service: "%1$s", load: %2$s,
              claim: "mean(wait) = %2$s * moment(service, 2) / (2 * mean(service) * (1 - %2$s))"
              """),
          new Theorem(
              "Erlang B",
              """
              model: M/G/12/12, service: "%1$s", load: 0.9,
              claim: "loss = 10.8^12 / factorial(12) / sum(k, 0, 12, 10.8^k / factorial(k))"
              """),
          new Theorem(
              "Palm: M/G/∞ holds a Poisson number",
              """
              model: M/G/inf, service: "%1$s", load: 20,
              claim: "cdf(in_system, 20) = sum(k, 0, 20, exp(-20) * 20^k / factorial(k))"
              """),
          new Theorem(
              "the mean busy period of M/G/1",
              """
              model: M/G/1, service: "%1$s", load: %2$s,
              claim: "mean(busy_period) = mean(service) / (1 - %2$s)"
              """),
          new Theorem(
              "the mean busy period of M/G/∞",
              """
              model: M/G/inf, service: "%1$s", load: 2,
              claim: "mean(busy_period) = mean(service) * (exp(2) - 1) / 2"
              """),
          new Theorem(
              "the share who wait in M/G/1",
              """
              model: M/G/1, service: "%1$s", load: %2$s, claim: "survival(wait, 0) = %2$s"
              """),
          new Theorem(
              "Little's law",
              """
              model: G/G/2, service: "%1$s", arrivals: "gamma(mean=1/%2$s, cv=1.5)",
              claim: "moment(in_system, 1) = %2$s * mean(sojourn)"
              """),
          new Theorem(
              "Kingman's bound",
              """
              model: G/G/1, arrivals: "%1$s", service: "uniform(min=0, max=2*%2$s)",
              claim: "mean(wait) <= (var(arrivals) + var(service)) / (2 * (mean(arrivals) - %2$s))"
              """));

  private TheoremStudy() {}

  /** Takes the number of laws for each theorem, and the seed. */
  public static void main(String[] arguments) throws IOException {
    int laws = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    Path file = Files.createTempFile("theorem", ".yaml");
    SplittableRandom random = new SplittableRandom(seed);
    MarkdownTable.header("theorem", "holds", "undecided", "refuted");
    for (Theorem theorem : THEOREMS) {
      List<ClaimVerdict> verdicts = new ArrayList<>();
      for (int i = 0; i < laws; i++) {
        verdicts.add(check(theorem, new RandomLaws(random), file).verdict());
      }
      Function<ClaimVerdict, String> count =
          verdict -> Integer.toString(Collections.frequency(verdicts, verdict));
      MarkdownTable.row(
          theorem.name(),
          count.apply(ClaimVerdict.HOLDS),
          count.apply(ClaimVerdict.UNDECIDED),
          count.apply(ClaimVerdict.REFUTED));
    }
    Files.delete(file);
  }

  static ClaimResult check(Theorem theorem, RandomLaws laws, Path file) throws IOException {
    String keys = theorem.keys().formatted(laws.any(), laws.uniform(0.2, 0.8));
    Files.writeString(file, "claims: [{method: simulation, " + keys.replace('\n', ' ') + "}]");
    return Sojourn.check(file).claims().get(0);
  }
}
