package org.sojourn.cli.internal.run;

import org.junit.jupiter.api.Test;
import org.sojourn.cli.Invocation;

/** {@code --spark} in the ordinary build. */
class SparkOptionTest {
  @Test
  void withoutSparkItSaysHowToGetIt() {
    Invocation.sojourn("run M/M/1 --load 0.5 --spark local[2]").isRefused("mvn -Pspark package");
  }
}
