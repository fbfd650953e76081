package org.sojourn.simulation.internal.engine.general;

/**
 * The time since a path began, as an origin and a short offset from it.
 *
 * <p>Events and jobs hold offsets, and the engine moves the origin up to the present so often that
 * a duration is as precise at the end of a long run as at its start. The origin is the sum of two
 * doubles, which holds about 32 digits. Policies keep durations, never offsets.
 */
public final class Clock {
  /** The present, from the origin. */
  double now;

  private double originHigh;
  private double originLow;

  Clock() {}

  /** Returns the time since the path began, to the nearest double or the next. */
  public double time() {
    return originHigh + (originLow + now);
  }

  /** Returns that time modulo a period, in [0, period), with no digit lost to the periods past. */
  public double phase(double period) {
    // The fused product is not rounded, so the whole periods cancel exactly.
    double rest = Math.fma(-Math.floor(originHigh / period), period, originHigh) + originLow + now;
    double phase = Math.fma(-Math.floor(rest / period), period, rest);
    return phase >= 0 && phase < period ? phase : 0; // Only rounding at a period's end is outside.
  }

  void reset() {
    now = 0;
    originHigh = 0;
    originLow = 0;
  }

  /**
   * Moves the origin on, at most to the present, keeping what the sum rounds off (Knuth's two-sum).
   */
  void moveOrigin(double amount) {
    double sum = originHigh + amount;
    double taken = sum - originHigh;
    double low = originLow + ((originHigh - (sum - taken)) + (amount - taken));
    originHigh = sum + low;
    originLow = low - (originHigh - sum);
    now -= amount;
  }
}
