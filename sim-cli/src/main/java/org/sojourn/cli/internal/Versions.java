package org.sojourn.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The versions that the build recorded. */
public final class Versions {
  private Versions() {}

  public static String sojourn() {
    return read("sojourn");
  }

  public static String echarts() {
    return read("echarts");
  }

  private static String read(String key) {
    try (InputStream in = Versions.class.getResourceAsStream("versions.properties")) {
      Properties versions = new Properties();
      versions.load(in);
      return Objects.requireNonNull(versions.getProperty(key));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
