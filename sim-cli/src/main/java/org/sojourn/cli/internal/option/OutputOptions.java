package org.sojourn.cli.internal.option;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.format.Format;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.report.ReportFile;
import picocli.CommandLine.Option;

/** {@code --format} and {@code --report}. */
public final class OutputOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (default), json, csv, markdown or latex.")
  Format format = Format.TABLE;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained page with charts.")
  @Nullable ReportFile report;

  /** Whether a report was asked for, so that its data are worth collecting. */
  public boolean wantsReport() {
    return report != null;
  }

  /** Prints the results, and only then builds and writes the report, if one was asked for. */
  public void publish(Session session, Document results, Supplier<Page> page) {
    session.print(format.render(results, session.showsColour()));
    if (report != null) {
      report.write(page.get().html(session.commandLine()));
      session.remark("Wrote " + report.path());
    }
  }
}
