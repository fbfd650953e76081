package org.sojourn.cli.internal.report;

import org.sojourn.cli.internal.output.Json;

/** Something that the page's script draws with ECharts. */
public interface Figure {
  String title();

  /** Returns what {@code report.js} needs; its {@code kind} names the function that draws it. */
  Json description();
}
