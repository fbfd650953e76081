package org.sojourn.core.internal.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Observations of several sums of mean zero, dealt into groups as {@link Groups} deals its own. */
public final class ControlGroups {
  /** For each control, its sum in each group. */
  final double[][] columns;

  private long observations;

  /** Creates empty groups for this many controls. */
  public ControlGroups(int controls) {
    columns = new double[controls][Groups.MOST];
  }

  /** Adds an observation, given as the sum of each control by its number. */
  public void add(IntToDoubleFunction sums) {
    int group = (int) (observations++ % Groups.MOST);
    for (int k = 0; k < columns.length; k++) {
      columns[k][group] += sums.applyAsDouble(k);
    }
  }

  /** Returns the number of groups in use. */
  public int size() {
    return (int) Math.min(observations, Groups.MOST);
  }

  /** Returns the total of one control. */
  public double total(int control) {
    return Arrays.stream(columns[control]).sum();
  }

  /** Returns the sum of its squares over the groups. */
  public double squares(int control) {
    return Arrays.stream(columns[control]).map(sum -> sum * sum).sum();
  }

  /** Writes the state. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(observations);
    for (double[] column : columns) {
      for (int group = 0; group < size(); group++) {
        out.writeDouble(column[group]);
      }
    }
  }

  /** Takes on a written state. */
  public void read(DataInput in) throws IOException {
    observations = in.readLong();
    for (double[] column : columns) {
      for (int group = 0; group < size(); group++) {
        column[group] = in.readDouble();
      }
    }
  }
}
