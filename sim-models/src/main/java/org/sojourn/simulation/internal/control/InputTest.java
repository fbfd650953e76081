package org.sojourn.simulation.internal.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.core.internal.statistics.ControlGroups;
import org.sojourn.core.internal.text.Numbers;
import umontreal.ssj.probdist.NormalDist;

/**
 * The test that the samplers draw what their laws say. Controls would hide any fault in a sampler's
 * mean or spread, so each unweighted control is tested against zero.
 *
 * <p>A total is divided by the larger of two standard errors: its law's, which holds if a rare long
 * draw is missing, and that of the groups, which holds if there is one too many.
 *
 * <p>Where the run is too short to show an error of 1% in a mean, the test draws more variates,
 * which are not counted as customers.
 *
 * @param significance the chance of so large a departure in any of the inputs, if all are right
 * @param suspect the input that departs most, and how
 */
public record InputTest(double significance, String suspect) {
  /** What a run without controls finds: its estimates test the samplers themselves. */
  public static final InputTest NONE = new InputTest(1, "");

  /**
   * A controlled run may be too short to show a fault, so each law is drawn from until an error of
   * 1% in its mean would be this many standard errors.
   */
  private static final double SENSITIVITY = 7.5;

  /** No verdict tests the inputs at a higher level than this. */
  private static final double WARNING_LEVEL = 1e-4;

  private static final double MAX_DRAWS = 1 << 22;
  private static final int BLOCK = 512;

  /** The chunk of the further draws, which no run or pilot uses. */
  private static final long CHUNK = -16;

  /** The total of a control, and the two sums of squares. */
  private record Total(double sum, double observed, double expected) {
    Total plus(Total other) {
      return new Total(sum + other.sum, observed + other.observed, expected + other.expected);
    }

    /** The 1 keeps a control that is nothing but rounding from counting. */
    double errors() {
      return sum / Math.sqrt(Math.max(1, Math.max(observed, expected)));
    }
  }

  /** Returns what the reader must know, if the test fails even where no exact value is at stake. */
  public Optional<String> warning() {
    return significance < WARNING_LEVEL
        ? Optional.of(suspect + ": a sampler is faulty, and controlled estimates hide that")
        : Optional.empty();
  }

  static InputTest of(List<Input> inputs, ControlGroups groups, double customers, long seed) {
    List<InputTest> tests = new ArrayList<>();
    for (Input input : inputs) {
      double draws = customers * input.perCustomer();
      int column = input.column();
      Total mean = new Total(groups.total(column), groups.squares(column), draws);
      if (input.law().isEmpty()) {
        tests.add(single(mean, input.name(), "their probabilities"));
      } else if (Input.perDeviation(input.law().get()) > 0) {
        Law law = input.law().get();
        Total square =
            new Total(
                groups.total(column + 1),
                groups.squares(column + 1),
                draws * Input.varianceOfSquare(law));
        Variates variates = new Variates(law, column);
        variates.restart(new PathId(seed, CHUNK, 0));
        List<Total> further = drawFurther(law, variates, draws);
        tests.add(single(mean.plus(further.get(0)), input.name(), "the mean of " + law));
        tests.add(single(square.plus(further.get(1)), input.name(), "the variance of " + law));
      }
    }
    InputTest worst =
        tests.stream().min(Comparator.comparingDouble(InputTest::significance)).orElse(NONE);
    return new InputTest(
        Math.min(1, worst.significance * Math.max(1, tests.size())), worst.suspect);
  }

  private static InputTest single(Total total, String draws, String property) {
    double errors = Math.abs(total.errors());
    return new InputTest(
        2 * NormalDist.cdf01(-errors),
        "the "
            + draws
            + " that were drawn miss "
            + property
            + " by "
            + Numbers.rounded(errors, 2)
            + " standard errors");
  }

  /** Returns the totals of the further draws in standard units, and of their squares less 1. */
  private static List<Total> drawFurther(Law law, Variates variates, double drawn) {
    double mean = law.mean();
    double perDeviation = Input.perDeviation(law);
    double wanted = Math.min(MAX_DRAWS, Math.pow(100 * SENSITIVITY / (mean * perDeviation), 2));
    double varianceOfSquare = Input.varianceOfSquare(law);
    double[] block = new double[BLOCK];
    Total firsts = new Total(0, 0, 0);
    Total seconds = firsts;
    for (double count = drawn; count < wanted; count += BLOCK) {
      variates.fill(block, BLOCK);
      double first = 0;
      double second = -BLOCK;
      for (double draw : block) {
        double distance = (draw - mean) * perDeviation;
        first += distance;
        second += distance * distance;
      }
      firsts = firsts.plus(new Total(first, first * first, BLOCK));
      seconds = seconds.plus(new Total(second, second * second, BLOCK * varianceOfSquare));
    }
    return List.of(firsts, seconds);
  }
}
