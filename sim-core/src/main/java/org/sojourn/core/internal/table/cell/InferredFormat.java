package org.sojourn.core.internal.table.cell;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * A choice that holds for a whole file, such as its decimal mark. Most cells prove it and some read
 * either way. Those are read on a guess, which a later cell may confirm or overturn.
 */
public final class InferredFormat<T extends Enum<T>> {
  /** A cell and its line. */
  public record Witness(String text, long line) {}

  private final String name;
  private final Set<T> guesses = new HashSet<>();
  private @Nullable T known;
  private @Nullable Witness proof;
  private @Nullable Witness doubt;

  InferredFormat(String name, Optional<T> stated) {
    this.name = name;
    this.known = stated.orElse(null);
  }

  /** Records a cell that can be read in only one way. */
  void prove(T value, String text, long line) {
    if (known == null) {
      known = value;
      proof = new Witness(text, line);
    } else if (known != value) {
      String other = FileSetting.word(known);
      throw new InputException(
          "%s has the %s '%s', but %s"
              .formatted(
                  Names.quoted(text),
                  name,
                  FileSetting.word(value),
                  proof == null
                      ? "'" + other + "' was stated; correct the cell or the setting"
                      : "%s on line %s has '%s'; save the file in one style"
                          .formatted(Names.quoted(proof.text()), proof.line(), other)));
    }
  }

  /** Returns how to read a cell that reads either way. */
  T assume(T guess, String text, long line) {
    if (known != null) {
      return known;
    }
    if (guesses.add(guess) && doubt == null) {
      doubt = new Witness(text, line);
    }
    return guess;
  }

  boolean is(T value) {
    return known == value;
  }

  /** Returns the first doubtful cell, unless the file settled it or every guess was the custom. */
  public Optional<Witness> unsettled(@Nullable T custom) {
    return known != null || guesses.stream().allMatch(guess -> guess == custom)
        ? Optional.empty()
        : Optional.ofNullable(doubt);
  }

  /** Returns what the file proved, if some cell was read otherwise before that. */
  public Optional<T> overturned() {
    return Optional.ofNullable(known).filter(value -> guesses.stream().anyMatch(g -> g != value));
  }

  /** Says what the file proved and where, if it did. */
  public Optional<String> finding() {
    return known == null || proof == null
        ? Optional.empty()
        : Optional.of(
            "The %s is %s, as %s on line %s shows."
                .formatted(
                    name, FileSetting.word(known), Names.quoted(proof.text()), proof.line()));
  }
}
