package org.sojourn.cli.internal;

/**
 * One command, annotated for picocli. It throws {@code InputException} for bad input, and writes
 * only through its session.
 */
public interface Subcommand {
  ExitCode run(Session session);
}
