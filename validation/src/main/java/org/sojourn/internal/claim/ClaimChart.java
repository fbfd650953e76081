package org.sojourn.internal.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.sojourn.internal.claim.evaluation.Claim;
import org.sojourn.internal.claim.evaluation.EvaluatedComparison;
import org.sojourn.internal.claim.evaluation.ParameterAxis;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.internal.claim.evaluation.SearchLocation;
import org.sojourn.internal.curve.Curve;

/**
 * A claim's two sides along one parameter, through the point on which its verdict rests.
 *
 * @param parameter the parameter that varies
 * @param logarithmic whether its range is best drawn on a logarithmic axis
 * @param leftName the left side as written, or "left side" if that is long
 * @param rightName the same for the right side
 * @param sides the left as value and the right as reference, in increasing order of the parameter
 * @param marked the sample at that point
 */
public record ClaimChart(
    String parameter,
    boolean logarithmic,
    String leftName,
    String rightName,
    Curve sides,
    Curve.Point marked) {
  private static final int LONGEST_NAME = 28;
  private static final int STEPS = 32;

  /** Returns the curve that shows most: the one along which the margin changes most. */
  static Optional<ClaimChart> through(
      PointTrial focus,
      Claim claim,
      Function<SearchLocation, PointTrial> trier,
      List<PointTrial> tried) {
    List<ParameterAxis.Range> ranges = claim.ranges();
    List<ClaimChart> curves = new ArrayList<>();
    if (!ranges.isEmpty()) {
      for (int i = 0; i < ranges.size(); i++) {
        curves.add(along(focus, claim, trier, i, 3));
      }
      int best = curves.indexOf(curves.stream().max(byInterest()).orElseThrow());
      return Optional.of(along(focus, claim, trier, best, STEPS)).filter(ClaimChart::isDrawable);
    }
    for (String name : focus.values().keySet()) {
      List<PointTrial> line =
          tried.stream().filter(trial -> differsOnlyIn(name, trial, focus)).toList();
      curves.add(of(name, false, line, focus, claim));
    }
    return curves.stream()
        .filter(ClaimChart::isDrawable)
        .max(Comparator.comparingInt(curve -> curve.sides().points().size()));
  }

  private static ClaimChart along(
      PointTrial focus,
      Claim claim,
      Function<SearchLocation, PointTrial> trier,
      int range,
      int steps) {
    List<ParameterAxis.Range> ranges = claim.ranges();
    SearchLocation fixed = focus.location();
    for (int i = 0; i < ranges.size(); i++) {
      fixed = fixed.withValue(i, focus.values().getOrDefault(ranges.get(i).symbol().name, 0.0));
    }
    List<PointTrial> line = new ArrayList<>();
    for (int step = 0; step <= steps; step++) {
      line.add(trier.apply(fixed.withShare(range, (double) step / steps)));
    }
    return of(
        ranges.get(range).symbol().name,
        focus.spans().get(range).isGeometric(),
        line,
        focus,
        claim);
  }

  private static boolean differsOnlyIn(String name, PointTrial trial, PointTrial focus) {
    Map<String, Double> values = new HashMap<>(trial.values());
    for (String free : List.of(name, "printed")) {
      values.computeIfPresent(free, (key, value) -> focus.values().get(key));
    }
    return trial.variant().equals(focus.variant()) && values.equals(focus.values());
  }

  private static ClaimChart of(
      String name, boolean logarithmic, List<PointTrial> line, PointTrial focus, Claim claim) {
    Map<Double, Curve.Point> samples = new TreeMap<>();
    Curve.Point marked = sample(name, focus, focus.worst());
    for (PointTrial trial : line) {
      if (trial.isDecided()) {
        Curve.Point sample = sample(name, trial, focus.worst());
        samples.put(sample.x(), sample);
      }
    }
    samples.put(marked.x(), marked);
    samples.values().removeIf(it -> !Double.isFinite(it.x() + it.value() + it.reference()));
    Claim.Link link = claim.links().get(focus.worst());
    return new ClaimChart(
        name,
        logarithmic,
        label(link.left(), "left side"),
        label(link.right(), "right side"),
        new Curve(List.copyOf(samples.values())),
        marked);
  }

  private static String label(Claim.Side side, String otherwise) {
    return side.text().length() <= LONGEST_NAME ? side.text() : otherwise;
  }

  private static Curve.Point sample(String name, PointTrial trial, int link) {
    EvaluatedComparison comparison = trial.comparisons().get(link);
    return Curve.Point.of(
        trial.values().getOrDefault(name, Double.NaN),
        comparison.left().value(),
        comparison.right().value());
  }

  private boolean isDrawable() {
    return sides.points().size() > 1 && sides.points().contains(marked);
  }

  /** Prefers a curve that stays within the claim's domain, then one whose sides' ratio changes. */
  private static Comparator<ClaimChart> byInterest() {
    return Comparator.comparingDouble(
        curve -> {
          var gaps =
              curve.sides().points().stream()
                  .mapToDouble(
                      it ->
                          (it.value() - it.reference())
                              / (Math.abs(it.value()) + Math.abs(it.reference())))
                  .filter(Double::isFinite)
                  .summaryStatistics();
          boolean varies =
              curve.sides().points().stream().map(Curve.Point::value).distinct().count() > 1;
          double change = gaps.getCount() == 0 ? 0 : gaps.getMax() - gaps.getMin();
          return (change + (varies ? 0.01 : 0)) * Math.min(4, curve.sides().points().size());
        });
  }
}
