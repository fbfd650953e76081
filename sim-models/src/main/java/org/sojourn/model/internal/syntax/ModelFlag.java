package org.sojourn.model.internal.syntax;

import org.sojourn.core.internal.text.Caller;

/** One of the things that complete a short form. */
public enum ModelFlag {
  ARRIVAL_RATE("--arrival-rate", "withArrivalRate"),
  LOAD("--load", "withLoad"),
  ARRIVALS("--arrivals", "withArrivals"),
  SERVICE("--service", "withService"),
  DISCIPLINE("--discipline", "withDiscipline"),
  PATIENCE("--patience", "withPatience"),
  BATCH("--batch", "withBatch"),

  /** It goes with a model file too. */
  HORIZON("--horizon", "withHorizon");

  private final String flag;
  private final String method;

  ModelFlag(String flag, String method) {
    this.flag = flag;
    this.method = method;
  }

  /** Returns the flag, or the method that stands for it, as the present caller would write it. */
  @Override
  public String toString() {
    return Caller.choose(flag, "ModelSettings." + method);
  }
}
