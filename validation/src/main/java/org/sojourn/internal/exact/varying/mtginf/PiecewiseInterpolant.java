package org.sojourn.internal.exact.varying.mtginf;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * A costly function of a positive time, replaced by polynomials where it is asked for. Each octave
 * is cut at the function's breakpoints, and then halved until a polynomial fits.
 */
final class PiecewiseInterpolant {
  private static final GaussLegendre RULE = GaussLegendre.LONG;

  /** A misfit below this share of the values is rounding. */
  private static final double ROUNDING = 1e-13;

  /** A panel narrower than this share of its time is not worth a polynomial. */
  private static final double NARROWEST = 1e-7;

  /** Where a fit is tested: at its ends, where it is worst, just inside any jump, and between. */
  private static final double[] PROBES = {1e-9, 0.23, 0.5, 0.77, 1 - 1e-9};

  private final DoubleFunction<Approximation> function;
  private final double[] breakpoints;
  private final boolean mayJump;
  private final TreeMap<Double, Panel> panels = new TreeMap<>();

  /** A part [from, to) of an octave, which has values once it is found to fit. */
  private static final class Panel {
    final double from;
    final double to;
    double @Nullable [] values;
    double error;

    Panel(double from, double to) {
      this.from = from;
      this.to = to;
    }
  }

  PiecewiseInterpolant(
      DoubleFunction<Approximation> function, double[] breakpoints, boolean mayJump) {
    this.mayJump = mayJump;
    this.function = function;
    this.breakpoints = breakpoints;
  }

  Approximation at(double t) {
    Map.Entry<Double, Panel> below = panels.floorEntry(t);
    if (below == null || below.getValue().to <= t) {
      double start = Math.scalb(1.0, Math.getExponent(t));
      int found = Arrays.binarySearch(breakpoints, t);
      int next = found >= 0 ? found + 1 : -found - 1;
      return within(
          add(
              Math.max(start, next > 0 ? breakpoints[next - 1] : 0),
              Math.min(2 * start, next < breakpoints.length ? breakpoints[next] : 2 * start)),
          t);
    }
    return within(below.getValue(), t);
  }

  private Panel add(double from, double to) {
    Panel panel = new Panel(from, to);
    panels.put(from, panel);
    return panel;
  }

  private Approximation within(Panel panel, double t) {
    double width = panel.to - panel.from;
    double share = (t - panel.from) / width;
    // Only the function itself knows which side of a jump is meant.
    boolean isAtJump = mayJump && Math.min(share, 1 - share) * width < 4 * LawStatistics.TIE * t;
    if (width < NARROWEST * t || isAtJump) {
      return function.apply(t);
    }
    if (panel.values == null) {
      fit(panel);
    }
    if (panel.values != null) {
      return new Approximation(RULE.interpolate(panel.values, share), panel.error);
    }
    double middle = panel.from + width / 2;
    Panel earlier = add(panel.from, middle);
    Panel later = add(middle, panel.to);
    return within(t < middle ? earlier : later, t);
  }

  private void fit(Panel panel) {
    double width = panel.to - panel.from;
    double[] values = new double[RULE.size()];
    double noise = 0;
    for (int i = 0; i < values.length; i++) {
      Approximation value = function.apply(panel.from + width * RULE.node(i));
      values[i] = value.value();
      noise = Math.max(noise, value.error() + ROUNDING * Math.abs(value.value()));
    }
    double misfit = 0;
    for (double share : PROBES) {
      double exact = function.apply(panel.from + width * share).value();
      misfit = Math.max(misfit, Math.abs(RULE.interpolate(values, share) - exact));
    }
    if (!(misfit > noise / 2)) {
      panel.values = values;
      panel.error = noise + 2 * misfit;
    }
  }
}
