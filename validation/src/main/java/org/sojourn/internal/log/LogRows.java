package org.sojourn.internal.log;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a log while it is read. Rows are dropped and sorted in all of them at once. */
final class LogRows {
  /** What a column holds. */
  enum Field {
    ARRIVAL,
    /** NaN for a customer who left without service. */
    SERVICE,
    /** NaN for one who left after a time that is not logged. */
    WAIT,
    CLASS,
    COUNT,
    /** Where an interval ends. */
    END
  }

  private final Map<Field, double[]> columns = new EnumMap<>(Field.class);

  /** Takes over an array. */
  LogRows put(Field field, double[] values) {
    columns.put(field, values);
    return this;
  }

  double[] get(Field field) {
    return Objects.requireNonNull(columns.get(field));
  }

  double @Nullable [] find(Field field) {
    return columns.get(field);
  }

  int size() {
    return get(Field.ARRIVAL).length;
  }

  /** Drops the other rows, and returns how many there were. */
  int keep(IntPredicate wanted) {
    int dropped = (int) IntStream.range(0, size()).filter(wanted.negate()).count();
    if (dropped > 0) {
      int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
      columns.replaceAll((field, values) -> pick(values, kept));
    }
    return dropped;
  }

  /** Sorts by arrival, and says whether that changed anything. Equal rows keep their order. */
  boolean sort() {
    double[] keys = get(Field.ARRIVAL);
    if (IntStream.range(1, keys.length).noneMatch(i -> keys[i] < keys[i - 1])) {
      return false;
    }
    int[] order = IntStream.range(0, keys.length).toArray();
    sort(keys, order, 0, keys.length, new double[keys.length / 2], new int[keys.length / 2]);
    columns.replaceAll((field, values) -> field == Field.ARRIVAL ? values : pick(values, order));
    return true;
  }

  /** Makes the first arrival time 0, and returns what it was. */
  double rebase() {
    double first = get(Field.ARRIVAL)[0];
    for (Field field : List.of(Field.ARRIVAL, Field.END)) {
      double[] times = find(field);
      if (times != null) {
        Arrays.setAll(times, i -> times[i] - first);
      }
    }
    return first;
  }

  private static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    Arrays.setAll(picked, i -> values[rows[i]]);
    return picked;
  }

  /** A merge sort of both arrays, since the JDK sorts pairs only as objects. */
  private static void sort(
      double[] keys, int[] order, int from, int to, double[] spareKeys, int[] spareOrder) {
    if (to - from < 2) {
      return;
    }
    int half = (to - from) / 2;
    int right = from + half;
    sort(keys, order, from, right, spareKeys, spareOrder);
    sort(keys, order, right, to, spareKeys, spareOrder);
    if (keys[right - 1] <= keys[right]) {
      return;
    }
    System.arraycopy(keys, from, spareKeys, 0, half);
    System.arraycopy(order, from, spareOrder, 0, half);
    for (int left = 0, next = from; left < half; next++) {
      if (right < to && keys[right] < spareKeys[left]) {
        keys[next] = keys[right];
        order[next] = order[right++];
      } else {
        keys[next] = spareKeys[left];
        order[next] = spareOrder[left++];
      }
    }
  }
}
