package org.sojourn.model;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import org.sojourn.core.InputException;

/** The assertion that tests of bad input share. */
public final class Refusals {
  private Refusals() {}

  /** Asserts that a step is refused with a message that holds each of the fragments. */
  public static void assertRefused(Executable step, String... fragments) {
    String message = assertThrows(InputException.class, step).getMessage();
    for (String fragment : fragments) {
      assertTrue(message.contains(fragment), () -> "no \"" + fragment + "\" in: " + message);
    }
  }
}
