package org.sojourn.core.internal.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.FileSetting;

/** Reads small tables. In their text a tilde stands for a line end. */
final class Tables {
  private Tables() {}

  static DataFile write(Path folder, String text) throws IOException {
    return DataFile.of(Files.writeString(folder.resolve("log"), text.replace('~', '\n')));
  }

  /** Applies settings written as in {@code where=a<3 & sheet=2}. */
  static DataFile with(DataFile file, @Nullable String settings) {
    DataFile result = file;
    for (String setting : settings == null ? new String[0] : settings.split(" & ", -1)) {
      String[] parts = setting.split("=", 2);
      result = FileSetting.valueOf(parts[0].toUpperCase(Locale.ROOT)).apply(result, parts[1]);
    }
    return result;
  }

  /**
   * Reads instants, and lengths of time where a name starts with #. A question mark makes one
   * optional.
   */
  static TimeColumns read(DataFile file, String columns) {
    List<ColumnRequest> requests = new ArrayList<>();
    for (String column : columns.split(",", -1)) {
      String name = column.replaceAll("[#?]", "");
      ColumnRequest request = new ColumnRequest(name, !column.startsWith("#"), null);
      requests.add(column.endsWith("?") ? request.optional() : request);
    }
    return TimeColumns.read(file, FileSetting.Syntax.FLAGS, requests);
  }

  /** Asserts the values, with a slash between columns and instants counted from the first row's. */
  static TimeColumns assertReads(String expected, DataFile file, String columns) {
    TimeColumns table = read(file, columns);
    String[] names = columns.split(",", -1);
    String[] lists = expected.split(" / ", -1);
    assertEquals(names.length, lists.length);
    for (int i = 0; i < lists.length; i++) {
      double origin = names[i].startsWith("#") ? 0 : table.values(0)[0];
      assertArrayEquals(
          Arrays.stream(lists[i].split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
          Arrays.stream(table.values(i)).map(value -> value - origin).toArray(),
          1e-9,
          table.reading());
    }
    return table;
  }

  static void assertRefused(DataFile file, String columns, String words) {
    String message = assertThrows(InputException.class, () -> read(file, columns)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
  }

  static void assertNoted(TimeColumns table, @Nullable String words) {
    assertTrue(words == null || table.notes().toString().contains(words), table.notes()::toString);
  }
}
