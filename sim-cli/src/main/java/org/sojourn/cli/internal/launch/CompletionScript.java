package org.sojourn.cli.internal.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.AutoComplete;

/** Writes the archive's completion script, for Bash and Zsh, to the file that the build names. */
public final class CompletionScript {
  private CompletionScript() {}

  public static void main(String[] arguments) throws IOException {
    String script = AutoComplete.bash("sojourn", Commands.parser(""));
    // picocli offers an enum's constants in capitals, and the manual spells them in lower case.
    String lowered =
        Pattern.compile("(?<=_option_args=\\()[\"A-Z ]+(?=\\))")
            .matcher(script)
            .replaceAll(choices -> choices.group().toLowerCase(Locale.ROOT));
    Files.writeString(Path.of(arguments[0]), lowered);
  }
}
