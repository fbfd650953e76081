package org.sojourn.internal.log;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a log besides its numbers.
 *
 * @param unit the unit of every time, unless they are plain numbers in an unstated one
 * @param hours the opening hours, if they were stated
 * @param classes the labels of the class column, by their codes; none if there is no such column
 * @param reading one line on how each column was read
 * @param notes what to know about how the log was read
 * @param warnings signs that it was read wrongly
 */
public record LogContext(
    Optional<ChronoUnit> unit,
    LogClock clock,
    Optional<OpeningHours> hours,
    List<String> classes,
    String reading,
    List<String> notes,
    List<String> warnings) {}
