package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.ClaimVerdict.REFUTED;
import static org.sojourn.ClaimVerdict.UNDECIDED;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known identities that are hard to evaluate must hold, and must fail when scaled by 1.001. */
class IdentityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0]           | 0.1 + 0.2                                       | 0.3
          1e-12..1      | (exp(x) - 1 - x)/x^2                            | sum(k, 0, inf, x^k/(k + 2)!)
          [1e-13, 1]    | (1 - cos(x))/x^2                                | 2*(sin(x/2)/x)^2
          [0]           | (exp(x) - 1)/x                                  | 1
          [1]           | (x^3 - 1)/(x - 1)                               | 3
          [0.3]         | sin(x - 0.1 - 0.2)/(x - 0.1 - 0.2)              | 1
          [0]           | x*ln(x) + 1                                     | 1
          0..1          | (1 - x^5)/(1 - x)                               | sum(k, 0, 4, x^k)
          [1, 2000]     | sum(n, 0, inf, x^n/n!)*exp(-x)                  | 1
          [150]         | sum(n, 0, inf, (1/e + x^n*exp(-x))/n!)          | 2
          [0.9995]      | sum(n, 0, inf, x^n)                             | 1/(1 - x)
          [2]           | sum(k, 1, inf, 1/k^x)                           | pi^2/6
          [1.5]         | sum(k, 1, inf, 1/k^x)                           | 2.612375348685488
          [1]           | sum(k, 1, inf, (-1)^(k + 1)/k)                  | ln(2)
          [1]           | sum(k, 0, inf, (-1)^k/(2*k + 1))                | pi/4
          [1]           | sum(k, -inf, inf, exp(-pi*k^2))                 | pi^0.25/gamma(0.75)
          [100]         | sum(k, 0, inf, binomial(k, x)/2^k)              | 2
          [1]           | product(k, 1, inf, 4*k^2/(4*k^2 - 1))           | pi/2
          [2000]        | sum(k, 0, x, binomial(x, k))/2^x                | 1
          [0.5, -2.5]   | sum(k, 0, inf, binomial(x, k)*0.9^k)            | 1.9^x
          1e-9..1e9     | integral(t, 0, inf, t*exp(-t/x))                | x^2
          [0.1, 0.5, 7] | integral(t, 0, inf, t^(x - 1)*exp(-t))          | gamma(x)
          [1.2, 3]      | integral(t, 1, inf, t^-x)                       | 1/(x - 1)
          [0, 300]      | integral(t, -inf, inf, exp(-(t - x)^2/2))       | sqrt(2*pi)
          [1]           | integral(t, -1, 1, 1/sqrt(1 - t^2))             | pi
          [1]           | integral(t, -1, 1, sin(t)/t)                    | 1.892166140734366
          [1]           | integral(t, 0, 1, ln(t))                        | -1
          0.1..5        | integral(t, 0, inf, if(t < x, 1, 0))            | x
          0.1..0.9      | integral(t, 0, 1, abs(t - x))                   | (x^2 + (1 - x)^2)/2
          [2]           | integral(t, 0, x, integral(u, 0, t, t*u))       | 2
          [3]           | integral(t, x, 0, t)                            | -4.5
          0.01..30      | derivative(t, x, exp(-t)*sin(t) + t)            | exp(-x)*(cos(x) - sin(x)) + 1
          [1000]        | derivative(t, x, sin(t))                        | cos(x)
          [0, 1]        | derivative(t, x, derivative(u, t, exp(2*u)))    | 4*exp(2*x)
          [2]           | limit(n, inf, (1 + x/n)^n)                      | exp(x)
          [1]           | polylog(2, -x)                                  | -pi^2/12
          0.05..0.95    | betainc(x, 2, 3)                                | 6*x^2 - 8*x^3 + 3*x^4
          [0.3]         | floor(x/0.1)                                    | 3
          -3..3         | cosh(x)^2 - sinh(x)^2                           | 1
          """)
  void holdsAndFailsWhenScaled(String x, String left, String right, @TempDir Path folder) {
    String keys = "for: {x: " + x + "}; claim: " + left;
    assertVerdict(HOLDS, folder, keys + " = " + right);
    assertVerdict(REFUTED, folder, keys + " = 1.001*(" + right + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          claim: sum(k, 1, inf, 1/k) = 14                      | claims.yaml:2:12: this sum diverges
          claim: sum(k, 0, inf, (-1)^k) = 0.5                  | this sum diverges
          claim: sum(k, 0, inf, 2^k) = -1                      | this sum diverges
          claim: sum(k, 1, 1e15, k) = 1                        | over ten million terms
          claim: integral(t, 1, inf, 1/t) = 1                  | this integral diverges
          claim: integral(t, 0, 1, 1/t) = 1                    | this integral diverges
          claim: 9^9^9^9 = 1                                   | overflows
          let: {f(n): f(n + 1)}; claim: f(0) = 1               | recurses too deep
          for: {x: [0]}; claim: abs(x)/x = 1                   | this divisor is 0 (at x=0)
          for: {x: -1..1}; claim: sqrt(x) >= 0                 | sqrt has no value
          for: {x: 0..1}; where: x > 2; claim: x = x           | 'where' excludes every point
          claim: 0.1 + 0.2 < 0.3                               | write <= or >=
          claim: exp(1e-20) - 1 = 2e-20                        | too large to compare
          """)
  void saysWhyItCannotDecide(String keys, String reason, @TempDir Path folder) {
    String given = assertVerdict(UNDECIDED, folder, keys).reason().orElseThrow();
    assertTrue(given.contains(reason), given);
  }
}
