package org.sojourn.model.internal.yaml;

/** A position in a file. Lines and columns count from 1. */
public record Place(String file, int line, int column) {
  /** Returns the position that follows this one's character. */
  Place after(int character) {
    return character == '\n' ? new Place(file, line + 1, 1) : new Place(file, line, column + 1);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
