package org.sojourn.core.internal.table.cell;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.core.DataFile;
import org.sojourn.core.DataFile.DateOrder;
import org.sojourn.core.DataFile.DecimalMark;
import org.sojourn.core.DataFile.ShortDuration;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;

/** The settings of a data file as text, which flags and {@code empirical(…)} have in common. */
public enum FileSetting {
  WHERE,
  TIME_UNIT,
  DATE_ORDER,
  DECIMAL_MARK,
  SHORT_DURATION,
  ENCODING,
  INCOMPLETE,
  TIME_FORMAT,
  SEPARATOR,
  SHEET,
  CASE,
  EVENT,
  EVENT_TIME;

  private static final List<String> SEPARATOR_NAMES =
      List.of("comma", "semicolon", "tab", "pipe", "space", "none");
  private static final String SEPARATORS = ",;\t| \n";

  /** Where the user would write a setting, so that advice can be pasted there. */
  public enum Syntax {
    FLAGS,
    ARGUMENTS,
    METHODS,
    /** The same methods, for a file that is read as a law. */
    LAW_METHODS;

    /** Returns the syntax in which the present caller describes a file. */
    public static Syntax ofCaller() {
      return Caller.choose(FLAGS, METHODS);
    }
  }

  /** Returns the name of this setting as an argument of a law. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name of this setting on the command line. */
  public String flag() {
    return "--" + key().replace('_', '-');
  }

  /** Spells this setting with a value. */
  public String spell(Syntax syntax, String value) {
    return switch (syntax) {
      case FLAGS ->
          flag()
              + " "
              + (value.matches("[\\w%+,./:=@-]+")
                  ? value
                  : "'" + value.replace("'", "'\\''") + "'");
      case ARGUMENTS -> key() + "=" + quoted(value);
      case METHODS, LAW_METHODS -> "DataFile." + call(value);
    };
  }

  private String call(String value) {
    String constant = value.toUpperCase(Locale.ROOT);
    return switch (this) {
      case WHERE -> "where(\"" + value.replaceFirst("=", "\", \"") + "\")";
      case TIME_UNIT -> "withTimeUnit(" + TimeUnits.parse(value).name() + ")";
      case DATE_ORDER -> "withDateOrder(" + constant + ")";
      case DECIMAL_MARK -> "withDecimalMark(" + constant + ")";
      case SHORT_DURATION ->
          "withShortDuration(" + among(value, FileSetting::form, ShortDuration.values()) + ")";
      case ENCODING -> "withEncoding(Charset.forName(\"" + value + "\"))";
      case INCOMPLETE -> "skippingIncompleteRows()";
      case TIME_FORMAT -> "withTimeFormat(\"" + value + "\")";
      case SEPARATOR ->
          "withSeparator('"
              + String.valueOf(separator(value)).replace("\t", "\\t").replace("\n", "\\n")
              + "')";
      case SHEET -> "withSheet(\"" + value + "\")";
      case CASE -> "withCaseColumn(\"" + value + "\")";
      case EVENT -> "withEventColumn(\"" + value + "\")";
      case EVENT_TIME -> "withEventTimeColumn(\"" + value + "\")";
    };
  }

  /** Returns the file with this setting read from text. */
  public DataFile apply(DataFile file, String text) {
    return switch (this) {
      case WHERE -> file.where(text);
      case TIME_UNIT -> file.withTimeUnit(TimeUnits.parse(text));
      case DATE_ORDER -> file.withDateOrder(among(text, FileSetting::word, DateOrder.values()));
      case DECIMAL_MARK -> {
        String name = text.equals(".") ? "point" : text.equals(",") ? "comma" : text;
        yield file.withDecimalMark(among(name, FileSetting::word, DecimalMark.values()));
      }
      case SHORT_DURATION ->
          file.withShortDuration(among(text, FileSetting::form, ShortDuration.values()));
      case ENCODING -> file.withEncoding(charset(text));
      case INCOMPLETE ->
          among(text, word -> word, new String[] {"refuse", "skip"}).equals("refuse")
              ? file
              : file.skippingIncompleteRows();
      case TIME_FORMAT -> file.withTimeFormat(text);
      case SEPARATOR -> file.withSeparator(separator(text));
      case SHEET -> file.withSheet(text);
      case CASE -> file.withCaseColumn(text);
      case EVENT -> file.withEventColumn(text);
      case EVENT_TIME -> file.withEventTimeColumn(text);
    };
  }

  /** Returns the values that this setting has in a file, as {@link #apply} reads them. */
  public List<String> valuesIn(DataFile file) {
    return switch (this) {
      case WHERE -> Condition.on(file).stream().map(Condition::toString).toList();
      case TIME_UNIT -> file.timeUnit().map(TimeUnits::name).stream().toList();
      case DATE_ORDER -> file.dateOrder().map(FileSetting::word).stream().toList();
      case DECIMAL_MARK -> file.decimalMark().map(FileSetting::word).stream().toList();
      case SHORT_DURATION -> file.shortDuration().map(FileSetting::form).stream().toList();
      case ENCODING -> file.encoding().map(Charset::name).stream().toList();
      case INCOMPLETE -> file.skipsIncompleteRows() ? List.of("skip") : List.of();
      case TIME_FORMAT -> file.timeFormat().stream().toList();
      case SEPARATOR ->
          file.separator().map(c -> SEPARATOR_NAMES.get(SEPARATORS.indexOf(c))).stream().toList();
      case SHEET -> file.sheet().stream().toList();
      case CASE -> file.caseColumn().stream().toList();
      case EVENT -> file.eventColumn().stream().toList();
      case EVENT_TIME -> file.eventTimeColumn().stream().toList();
    };
  }

  /** Returns text in whichever quotes it does not hold. */
  public static String quoted(String text) {
    return text.contains("\"") ? "'" + text + "'" : '"' + text + '"';
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String form(ShortDuration meaning) {
    return meaning == ShortDuration.HOURS_MINUTES ? "h:mm" : "m:ss";
  }

  private <T> T among(String text, Function<T, String> spelling, T[] choices) {
    List<String> words = Stream.of(choices).map(spelling).toList();
    int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "%s is no choice for %s; choose from %s"
              .formatted(Names.quoted(text), key().replace('_', ' '), String.join(", ", words)));
    }
    return choices[index];
  }

  /** Returns the character if it can separate cells. */
  public static char checkedSeparator(char separator) {
    return SEPARATOR.separator(String.valueOf(separator));
  }

  private char separator(String text) {
    return text.length() == 1 && SEPARATORS.contains(text)
        ? text.charAt(0)
        : SEPARATORS.charAt(
            SEPARATOR_NAMES.indexOf(
                among(text, name -> name, SEPARATOR_NAMES.toArray(String[]::new))));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Names.quoted(name) + " is not a known encoding; name one such as windows-1250", e);
    }
  }
}
