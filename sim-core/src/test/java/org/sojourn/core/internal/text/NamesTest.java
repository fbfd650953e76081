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

  @ParameterizedTest
  @CsvSource({
    "std,sd", "average,mean", "maximum,max", "arrivalRate,arrival_rate", "busyperoid,busy_period",
    "--max-custmers,--max-customers", "lamda1,lambda1", "vc,cv", "tolerence,tolerance",
        "врмея,время"
  })
  void correctsASpellingOrASynonym(String typed, String meant) {
    assertEquals("did you mean '" + meant + "'?", Names.advice(typed, List.of("other", meant)));
  }

  @ParameterizedTest
  @CsvSource({
    "sd,cv",
    "scv,cv",
    "cv2,cv",
    "median,mean",
    "meian,mean",
    "min,max",
    "minimum,maximum",
    "min,mean",
    "rate,scale",
    "shape,scale",
    "rate,date",
    "pdf,cdf",
    "ccdf,cdf",
    "pdf,pmf",
    "p,q",
    "mu,nu",
    "theta,beta",
    "mu_a,mu",
    "mu_a,mu_b",
    "lambda2,lambda1",
    "lambda,lambda1",
    "--min-customers,--max-customers",
    "--servers,--service",
    "--service-rate,--service-unit",
    "--repeat,--report",
    "minWait,maxWait",
    "server,served",
    "in_service,in_system",
    "hypoexponential,hyperexponential",
    "normal,lognormal",
    "asinh,asin",
    "digamma,lgamma",
    "unanswered,answered",
    "outbound,inbound",
    "mode,model"
  })
  void neverLeadsToAnotherQuantity(String one, String other) {
    assertEquals("choose from " + other, Names.advice(one, List.of(other)));
  }

  @Test
  void doesNotChooseBetweenTwoNearNames() {
    assertEquals("choose from left, lift", Names.advice("lft", List.of("left", "lift")));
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
