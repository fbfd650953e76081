package org.sojourn.core.internal.numerics.markov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

class RoutingEquationsTest {
  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** A fair walk from i takes i(n − i) steps to reach 0 or n. */
  @Test
  void givesTheDurationOfTheGamblersRuin() {
    int n = 40;
    double[][] routing = new double[n - 1][n - 1];
    for (int i = 1; i < n - 1; i++) {
      routing[i][i - 1] = 0.5;
      routing[i - 1][i] = 0.5;
    }
    double[] exits = new double[n - 1];
    exits[0] = 0.5;
    exits[n - 2] = 0.5;
    double[] steps =
        new RoutingEquations(routing, exits)
            .solve(filled(n - 1, 1), filled(n - 1, 0), filled(n - 1, 1));
    for (int i = 1; i < n; i++) {
      assertEquals(i * (n - i), steps[i - 1], 1e-14 * i * (n - i));
    }
  }

  /** With equal rows, x = b/(1 − gp). Here neither g nor p differs from 1 as a double. */
  @Test
  void keepsItsDigitsWhenTheChainHardlyEverEnds() {
    double[][] routing = {{0.25, 0.75, 0}, {0, 0.5, 0.5}, {0.875, 0.125, 0}};
    double[] x =
        new RoutingEquations(routing, filled(3, 1e-30))
            .solve(filled(3, 1), filled(3, 3e-30), filled(3, 2));
    assertArrayEquals(filled(3, 5e29), x, 5e14);
  }

  /** The sources are worked out from a chosen solution, on links that make elimination fill in. */
  @Test
  void eliminationAndIterationFindAChosenComplexSolution() {
    int size = 25;
    SplittableRandom random = new SplittableRandom(1);
    double[][] routing = new double[size][size];
    Spectrum chosen = new Spectrum(size);
    for (int i = 0; i < size; i++) {
      for (int link = 0; link < 3; link++) {
        routing[i][random.nextInt(size)] += 0.25;
      }
      chosen.set(i, i + 1, random.nextDouble(-9, 9));
    }
    RoutingEquations equations = new RoutingEquations(routing, filled(size, 0.25));
    // The second round shows that one solution leaves nothing behind for the next.
    for (int round = 0; round < 2; round++) {
      Spectrum gains = new Spectrum(size);
      Spectrum onward = new Spectrum(size);
      for (int i = 0; i < size; i++) {
        gains.set(i, random.nextDouble(0.7), random.nextDouble(-0.7, 0.7));
        for (int j = 0; j < size; j++) {
          onward.real[i] += routing[i][j] * chosen.real(j);
          onward.imaginary[i] += routing[i][j] * chosen.imaginary(j);
        }
      }
      Spectrum sources = chosen.plus(-1, gains.times(onward));
      Spectrum eliminated = equations.solve(gains, gains.affine(1, -1), sources);
      assertArrayEquals(chosen.real, eliminated.real, 1e-13);
      assertArrayEquals(chosen.imaginary, eliminated.imaginary, 1e-13);
      Spectrum[] iterated =
          new RoutingIteration(routing).solve(byNode(gains), byNode(sources), 200).orElseThrow();
      for (int i = 0; i < size; i++) {
        assertEquals(chosen.real(i), iterated[i].real(0), 1e-12);
        assertEquals(chosen.imaginary(i), iterated[i].imaginary(0), 1e-12);
      }
    }
  }

  private static Spectrum[] byNode(Spectrum values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> values.slice(i, 1))
        .toArray(Spectrum[]::new);
  }
}
