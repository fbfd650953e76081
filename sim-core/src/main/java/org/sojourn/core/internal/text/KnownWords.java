package org.sojourn.core.internal.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Words that have a meaning of their own, and so are not misspellings of their neighbours. */
final class KnownWords {
  /** Spaces separate meanings, and {@code =} joins words that mean the same. */
  private static final String MEANINGS =
      """
      mean=average=avg median mode var=variance sd=std=stdev=stddev se sem cv scv cov
      min=minimum max=maximum rate ratio scale shape size sum rms
      pdf=density pmf cdf ccdf=survival=sf icdf mgf pgf lst quantile quartile
      prob=probability=probabilities routing=route
      exponential hyperexponential hypoexponential normal lognormal binomial multinomial
      exp expm erf erfc erfi erfcx lgamma=loggamma=lngamma=gammaln log logit
      sin sinc sinh asin=arcsin asinh cos cosh acos=arccos acosh tan tanh atan=arctan atanh
      sign=sgn sine ceil=ceiling sqrt cbrt pow=power
      alpha beta gamma eta zeta theta lambda mu nu rho sigma tau phi psi pi
      server served service speed seed lost cost
      """;

  private static final Map<String, String> MEANING_BY_WORD = meanings();

  private KnownWords() {}

  /** Returns all the words, in lower case. */
  static Set<String> all() {
    return MEANING_BY_WORD.keySet();
  }

  /** Whether the word is a term or the plural of one. */
  static boolean contains(String word) {
    return MEANING_BY_WORD.containsKey(meaning(word));
  }

  /** Whether two words in lower case are one word, one term's two spellings, or its plural. */
  static boolean meanTheSame(String first, String second) {
    return meaning(first).equals(meaning(second));
  }

  private static String meaning(String word) {
    String singular =
        word.length() > 3 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
    return MEANING_BY_WORD.getOrDefault(word, MEANING_BY_WORD.getOrDefault(singular, word));
  }

  private static Map<String, String> meanings() {
    Map<String, String> meanings = new HashMap<>();
    for (String meaning : MEANINGS.strip().split("\\s+", -1)) {
      String[] words = meaning.split("=", -1);
      for (String word : words) {
        meanings.put(word, words[0]);
      }
    }
    return Map.copyOf(meanings);
  }
}
