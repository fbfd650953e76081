package org.sojourn;

import java.util.Map;
import java.util.Optional;

/**
 * A claim's two sides at one point. Of a chain such as {@code a <= b <= c}, these are the sides of
 * the comparison that fares worst.
 *
 * @param parameters the parameters' values, in the order of the file
 * @param choices the alternative taken for each of {@code model}, {@code arrivals} and {@code
 *     service} that lists several
 * @param left the left side
 * @param relation the claimed relation, such as {@code <=}
 * @param right the right side
 * @param margin the room to spare, with any tolerance, as a share of the larger side; negative by
 *     the share that is missing
 * @param error a bound on the error of the margin, in the same unit
 * @param simulated whether a side rests on simulation, so that the error is statistical
 * @param command the {@code sojourn run} command, for a POSIX shell, that measures the claim's
 *     metrics here; empty if it has none
 */
public record ClaimPoint(
    Map<String, Double> parameters,
    Map<String, String> choices,
    double left,
    String relation,
    double right,
    double margin,
    double error,
    boolean simulated,
    Optional<String> command) {}
