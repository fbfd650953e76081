package org.sojourn.internal.claim.reading;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.core.internal.text.Names;
import org.sojourn.model.internal.yaml.YamlNode;

/** The classes of laws that a claim may range over, each with members from the catalogue. */
enum AgeingClass {
  /** Increasing failure rate. */
  IFR,
  /** New better than used in expectation. */
  NBUE,
  /** Decreasing failure rate. */
  DFR,
  /** Increasing mean residual life. */
  IMRL,
  /** New worse than used in expectation. */
  NWUE,
  /** Every law with a finite variance. */
  ANY;

  /** In these patterns # is the mean. The exponential law is in every class. */
  private static final List<String> MEMORYLESS = List.of("exponential(mean=#)");

  private static final List<String> RISING_RATE =
      List.of(
          "deterministic(#)",
          "erlang(k=2, mean=#)",
          "gamma(mean=#, shape=7.5)",
          "uniform(min=0, max=2*#)",
          "weibull(shape=1.5, mean=#)");

  /** Its residual life jumps up at the first value, but not as far as the mean. */
  private static final List<String> ONLY_NBUE = List.of("empirical(values=[0.6*#, 1.4*#])");

  private static final List<String> FALLING_RATE =
      List.of(
          "gamma(mean=#, shape=0.5)",
          "gamma(mean=#, shape=0.1)",
          "weibull(shape=0.7, mean=#)",
          "hyperexponential(mean=#, cv=1.2)",
          "hyperexponential(mean=#, cv=3)");

  /** After an atom at 0 its residual life falls, but only to twice the mean. */
  private static final List<String> ONLY_NWUE = List.of("riccati(lambda=1/#, rho=1, beta=-0.5/#)");

  private static final List<String> UNCLASSED =
      List.of("lognormal(mean=#, cv=1.5)", "pareto(shape=3.5, mean=#)");

  static AgeingClass of(YamlNode name) {
    List<String> names = Arrays.stream(values()).map(Enum::name).toList();
    return Arrays.stream(values())
        .filter(ageing -> ageing.name().equalsIgnoreCase(name.text()))
        .findAny()
        .orElseThrow(
            () ->
                name.fault(
                    "unknown class "
                        + Names.quoted(name.text())
                        + "; choose from "
                        + String.join(", ", names)));
  }

  /** Returns the members that have the given mean, which may be an expression. */
  List<String> members(String mean) {
    Stream<List<String>> groups =
        switch (this) {
          case IFR -> Stream.of(MEMORYLESS, RISING_RATE);
          case NBUE -> Stream.of(MEMORYLESS, RISING_RATE, ONLY_NBUE);
          case DFR, IMRL -> Stream.of(MEMORYLESS, FALLING_RATE);
          case NWUE -> Stream.of(MEMORYLESS, FALLING_RATE, ONLY_NWUE);
          case ANY -> Stream.of(MEMORYLESS, RISING_RATE, FALLING_RATE, ONLY_NWUE, UNCLASSED);
        };
    String factor = mean.matches("[\\p{L}\\d_.]+") ? mean : "(" + mean + ")";
    return groups.flatMap(List::stream).map(law -> law.replace("#", factor)).toList();
  }
}
