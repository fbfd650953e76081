package org.sojourn.core.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final List<String> KEYS = List.of("servers", "service", "routing");

  @ParameterizedTest
  @CsvSource({"server,servers", "servcie,service", "ROUTING,routing", "routes,routing"})
  void suggestsTheNearestName(String typed, String meant) {
    assertEquals("did you mean '" + meant + "'?", Names.advice(typed, KEYS));
  }

  @Test
  void listsTheChoicesWhenNoneIsNear() {
    assertEquals("choose from servers, service, routing", Names.advice("x".repeat(100_000), KEYS));
    assertEquals("none is defined", Names.advice("x", List.of()));
  }

  @Test
  void quotesLongTextInPart() {
    assertEquals("'a b'", Names.quoted(" a\nb "));
    assertEquals("'" + "x".repeat(64) + "…'", Names.quoted("x".repeat(65)));
  }
}
