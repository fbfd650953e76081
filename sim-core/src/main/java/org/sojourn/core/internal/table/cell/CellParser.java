package org.sojourn.core.internal.table.cell;

import java.text.Normalizer;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.DataFile.DateOrder;
import org.sojourn.core.DataFile.DecimalMark;
import org.sojourn.core.DataFile.ShortDuration;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * Turns the cells of one file into numbers and lengths of time, and holds what they have proved.
 */
public final class CellParser {
  static final int MAX_LENGTH = 100;

  private static final Set<String> MISSING =
      Set.of("", "-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d+)(?: days?,? |\\.(?=.*:.*:)))?(\\d+):([0-5]?\\d)(?::([0-5]?\\d))?([.,]\\d+)?");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern SUPERSCRIPT = Pattern.compile("\\p{No}");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) ?(\\p{L}+)");

  public final InferredFormat<DecimalMark> decimalMark;
  public final InferredFormat<DateOrder> dateOrder;

  public final DottedTimes dottedTimes = new DottedTimes();

  final DataFile file;
  final FileSetting.Syntax syntax;
  final ChronoUnit unit;

  /** The stated time format and its parts, or nothing. */
  final List<TimePattern> patterns;

  boolean followedPattern;

  private final NumberText numbers;

  public CellParser(DataFile file, FileSetting.Syntax syntax) {
    this.file = file;
    this.syntax = syntax;
    unit = file.timeUnit().orElse(ChronoUnit.SECONDS);
    decimalMark = new InferredFormat<>("decimal mark", file.decimalMark());
    dateOrder = new InferredFormat<>("date order", file.dateOrder());
    numbers = new NumberText(decimalMark);
    patterns = file.timeFormat().map(text -> TimePattern.of(text).forms()).orElse(List.of());
  }

  /** Returns a cell without odd spaces and the guards with which spreadsheets keep it as text. */
  public static String tidy(String cell) {
    String text = cell;
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        String visible = INVISIBLE.matcher(cell).replaceAll("");
        // The compatibility form would turn 10² into 102.
        text =
            SUPERSCRIPT.matcher(visible).find()
                ? visible
                : Normalizer.normalize(visible, Normalizer.Form.NFKC);
        break;
      }
    }
    return unwrapped(text);
  }

  /** Tidies a cell that has no odd characters. */
  public static String unwrapped(String cell) {
    String text = cell.strip();
    if (text.isEmpty() || (text.charAt(0) != '=' && text.charAt(0) != '\'')) {
      return text;
    }
    if (text.endsWith("\"") && text.length() > 2 && text.startsWith("=\"")) {
      return text.substring(2, text.length() - 1).strip();
    }
    if (text.startsWith("'")) {
      return text.substring(1, text.length() - (text.length() > 1 && text.endsWith("'") ? 1 : 0));
    }
    return text;
  }

  /** Returns text in the form in which names are compared. */
  public static String comparable(String name) {
    String text = tidy(name).toLowerCase(Locale.ROOT);
    return text.chars().anyMatch(Character::isWhitespace) ? text.replaceAll("\\s+", " ") : text;
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= 4
        && NumberText.afterDigits(cell, 0) == 0
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public boolean skipsIncompleteRows() {
    return file.skipsIncompleteRows();
  }

  /** Whether a time format is stated that no column has followed. */
  public boolean ignoredPattern() {
    return !patterns.isEmpty() && !followedPattern;
  }

  /** Returns a plain number as Java spells it, or null if the cell is not one. */
  @Nullable String number(String cell, long line) {
    boolean startsWithDate = cell.length() > 7 && cell.charAt(4) == '-' && cell.charAt(7) == '-';
    return startsWithDate ? null : numbers.plain(brief(cell), line);
  }

  /** Returns a whole number, 0 or more. */
  public double count(String cell, long line) {
    String number = numbers.plain(brief(cell), line);
    double value = number == null ? -1 : finite(number, cell);
    if (value < 0 || value != Math.rint(value)) {
      throw new InputException(
          Names.quoted(cell) + " is not a count; write a whole number, 0 or more");
    }
    return value + 0.0;
  }

  /** Returns the length of time in a cell that is a plain number, or NaN if it is not. */
  public double plainDuration(String cell, long line, @Nullable ChronoUnit stated) {
    double value = numbers.simple(cell);
    if (Double.isNaN(value)) {
      String number = number(cell, line);
      if (number == null) {
        return Double.NaN;
      }
      value = nonNegative(finite(number, cell), cell);
    }
    return stated == null ? value : from(stated, value);
  }

  /** Returns the length of time in a cell such as 1:02:03, 90 min or PT1M30S. */
  public double spelledDuration(String cell, long line) {
    Matcher clock = CLOCK.matcher(cell);
    if (clock.matches()) {
      return from(ChronoUnit.SECONDS, seconds(clock, cell));
    }
    Matcher withUnit = WITH_UNIT.matcher(cell);
    Optional<ChronoUnit> own =
        withUnit.matches() ? TimeUnits.find(withUnit.group(2)) : Optional.empty();
    double value = own.isPresent() ? plainDuration(withUnit.group(1), line, own.get()) : Double.NaN;
    if (!Double.isNaN(value)) {
      return value;
    }
    try {
      Duration iso = Duration.parse(cell);
      return from(
          ChronoUnit.SECONDS,
          nonNegative((double) iso.toSeconds() + iso.toNanosPart() / 1e9, cell));
    } catch (DateTimeParseException e) {
      String gaps =
          switch (syntax) {
            case FLAGS -> "--departure, --gaps-of or --to";
            case ARGUMENTS -> "gaps_of=";
            case METHODS -> "Log.ofDepartures or Sojourn.fitGaps";
            case LAW_METHODS -> "Distributions.empiricalGaps";
          };
      throw new InputException(
          Names.quoted(cell)
              + (new TimestampText(dateOrder).parse(cell, line) == null
                  ? " is not a length of time; write a number, 0 or more, or h:mm:ss"
                  : " is an instant, not a length of time; a column of those goes with " + gaps),
          e);
    }
  }

  private double seconds(Matcher clock, String cell) {
    double days = clock.group(1) == null ? 0 : Double.parseDouble(clock.group(1));
    double seconds = 60 * Double.parseDouble(clock.group(2)) + Integer.parseInt(clock.group(3));
    String fraction = clock.group(5);
    if (clock.group(4) != null) {
      seconds = 60 * seconds + Integer.parseInt(clock.group(4));
    } else if (fraction == null && shortDuration(cell) == ShortDuration.HOURS_MINUTES) {
      seconds *= 60;
    }
    double part = fraction == null ? 0 : Double.parseDouble(fraction.replace(',', '.'));
    return 86_400 * days + seconds + part;
  }

  private ShortDuration shortDuration(String cell) {
    return file.shortDuration()
        .orElseThrow(
            () ->
                new InputException(
                    "%s may be hours and minutes, or minutes and seconds; add %s or %s"
                        .formatted(
                            Names.quoted(cell),
                            FileSetting.SHORT_DURATION.spell(syntax, "h:mm"),
                            FileSetting.SHORT_DURATION.spell(syntax, "m:ss"))));
  }

  private double from(ChronoUnit source, double time) {
    return TimeUnits.convert(time, source, unit);
  }

  static String brief(String cell) {
    if (cell.length() > MAX_LENGTH) {
      throw new InputException(Names.quoted(cell) + " is too long for a time; check the column");
    }
    return cell;
  }

  static double finite(String number, String cell) {
    double value = NumberText.value(number);
    // Squares and sums of times must stay within a double too.
    if (Math.abs(value) > 1e100) {
      throw new InputException(Names.quoted(cell) + " is too large for a time; the most is 1e100");
    }
    return value;
  }

  private double nonNegative(double value, String cell) {
    if (value < 0) {
      throw new InputException(
          Names.quoted(cell)
              + " is a negative length of time; correct or remove the row"
              + (cell.equals("-1")
                  ? ", or if it stands for an unknown one add "
                      + FileSetting.INCOMPLETE.spell(syntax, "skip")
                  : ""));
    }
    return value + 0.0;
  }
}
