package org.sojourn.cli.internal;

/** How a command ends. Scripts are written against the numbers. */
public enum ExitCode {
  FINE(0),
  /** A disagreement, or a claim whose verdict is not the expected one. */
  DISAGREEMENT(1),
  BAD_INPUT(2),
  /** The precision was not reached, the run was interrupted, or a claim is undecided. */
  PARTIAL(3),
  /** A fault in Sojourn, which no script should mistake for a finding. */
  INTERNAL_FAULT(70);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
