package org.sojourn.internal.claim;

import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** True identities hold at the checker's seeded points over wide ranges. */
class FunctionIdentityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x: 0.001..0.999, b: 1e-5..1e4   | betainc(x, 1, b)                   | -expm1(b*ln(1-x))
          x: 1e-200..1, a: 1e-6..1        | betainc(x, a, 1)                   | x^a
          x: 1..2000, a: 1e-4..10         | betainc(exp(-x), a, 1)             | exp(-a*x)
          x: 0..1, a: 1e-6..1e6, b: 1e-6..1e6 | betainc(x, a, b) + betainc(1 - x, b, a) | 1
          x: 1e-30..1                     | betainc(x, 0.5, 0.5)               | 2*asin(sqrt(x))/pi
          x: [-150.5, -170.25, -1000.5]   | gamma(x)*gamma(1-x)                | pi/sin(pi*x)
          x: 1e-6..0.999, n: {integers: -300..300} | gamma(n + x + 1)          | (n + x)*gamma(n + x)
          x: 1e-300..1e4                  | gamma(x)*gamma(x + 0.5)            | 2^(1 - 2*x)*sqrt(pi)*gamma(2*x)
          x: 1e-9..1e9                    | lgamma(x + 1)                      | lgamma(x) + ln(x)
          x: 1e-300..30                   | erf(x) + erfc(x)                   | 1
          x: 20..2000                     | erf(exp(-x))                       | 2*exp(-x)/sqrt(pi)
          x: 300..1e4                     | erfc(x)*exp(x^2)*x*sqrt(pi)        | 1 - 1/(2*x^2) + 3/(4*x^4) - 15/(8*x^6)
          x: -60.3..60.3, k: {integers: 1..90} | binomial(x + 1, k)            | binomial(x, k) + binomial(x, k - 1)
          x: 1e-200..1, n: {integers: 2..60} | polylog(n, x)                   | 2^(1 - n)*polylog(n, x^2) - polylog(n, -x)
          x: 1e-100..1e100                | polylog(2, -x) + polylog(2, -1/x)  | -pi^2/6 - ln(x)^2/2
          x: 1e-300..1e6                  | sin(2*x)                           | 2*tan(x)*cos(x)^2
          x: 1e-300..1                    | asin(x) + acos(x)                  | 2*atan(1)
          x: 1..1500                      | atan(exp(-x))                      | asin(1/sqrt(1 + exp(2*x)))
          x: 1e-300..1e5                  | tanh(x)                            | sinh(x)/cosh(x)
          x: 1e-300..1e300                | expm1(log1p(x))                    | 10^(log2(x)*log10(2))
          x: 1..1500                      | ceil(exp(-x)) - floor(-exp(-x))    | 2*sign(exp(-x))
          """)
  void anIdentityHolds(String ranges, String left, String right, @TempDir Path folder) {
    assertVerdict(HOLDS, folder, "for: {" + ranges + "}; claim: " + left + " = " + right);
  }

  @ParameterizedTest
  @CsvSource({
    "1..500, erf(exp(-x)) >= exp(-x)",
    "1..2000, sin(exp(-x)) <= exp(-x) <= tan(exp(-x))",
    "1e-20..1e-3, acos(1 - x) >= sqrt(2*x)",
    "1..1000, 0 < erfc(x) < exp(-x^2)",
  })
  void aBoundHoldsFarOut(String range, String claim, @TempDir Path folder) {
    assertVerdict(HOLDS, folder, "for: {x: " + range + "}; claim: " + claim);
  }
}
