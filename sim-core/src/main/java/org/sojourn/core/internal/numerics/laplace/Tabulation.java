package org.sojourn.core.internal.numerics.laplace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow.Masses;

/**
 * A bounded, decreasing, non-negative function on [0, 2^octave] as polynomials on panels, refined
 * until its integral is right to about thirteen digits. Octaves share their panels, so the function
 * is evaluated once however many transforms are taken of it. It is not thread-safe.
 */
public final class Tabulation {
  /** The error allowed on each panel, as a share of the whole integral. */
  private static final double TOLERANCE = 2e-15;

  /** The same for a table with relative accuracy, as a share of the panel's least value times t. */
  private static final double RELATIVE_TOLERANCE = 2e-14;

  /** Smaller values are too near underflow to have their digits. */
  private static final double MIN_VALUE = 1e-305;

  private static final int MIN_OCTAVE = -1_070;

  private final DoubleUnaryOperator function;
  private final double[] breakpoints;
  private final GaussLegendre rule;
  private final double atZero;
  private final boolean isRelative;
  private final DoublePredicate isNoisy;
  private final Map<Integer, Panel> heads = new HashMap<>();
  private final Map<Integer, List<Panel>> covers = new HashMap<>();

  /** Takes a function that is continuous from the right, and its breakpoints in order. */
  public Tabulation(DoubleUnaryOperator function, double[] breakpoints) {
    this(function, breakpoints, false, t -> false);
  }

  private Tabulation(
      DoubleUnaryOperator function,
      double[] breakpoints,
      boolean isRelative,
      DoublePredicate isNoisy) {
    this.isNoisy = isNoisy;
    this.isRelative = isRelative;
    this.function = function;
    this.breakpoints = breakpoints;
    rule = GaussLegendre.forPieces(breakpoints.length);
    atZero = function.applyAsDouble(0);
  }

  /**
   * Returns a table that keeps about eleven digits of the function however small it becomes, so
   * that it can be integrated against a growing weight.
   *
   * @param isNoisy whether the function has lost digits to underflow from this time on, so that no
   *     refinement would settle
   */
  public static Tabulation relative(
      DoubleUnaryOperator function, double[] breakpoints, DoublePredicate isNoisy) {
    return new Tabulation(function, breakpoints, true, isNoisy);
  }

  /**
   * Gives the nodes of a rule that integrates the function, against t/2^octave, times any wave that
   * is at least half the resolution long.
   */
  public void nodes(int octave, double resolution, Masses masses) {
    double cutoff = Math.scalb(1.0, octave);
    for (Panel panel : cover(octave)) {
      if (panel.start > 0) {
        panel.nodes(cutoff, resolution, masses);
      }
    }
  }

  /**
   * Returns how far the function's integral may ripple on scales finer than the resolution: the
   * greatest fall times width among the narrow panels, leaving out those near 0.
   */
  public double roughness(int octave, double resolution) {
    double worst = 0;
    double before = atZero;
    for (Panel panel : cover(octave)) {
      if (panel.width() < resolution && panel.from >= Math.scalb(1.0, octave - 4)) {
        worst = Math.max(worst, (before - panel.end) * panel.width());
      }
      before = panel.end;
    }
    return worst;
  }

  private List<Panel> cover(int octave) {
    return covers.computeIfAbsent(octave, this::refine);
  }

  private List<Panel> refine(int octave) {
    double area = 0;
    for (int j = octave; j > MIN_OCTAVE && Math.scalb(atZero, j) > area; j--) {
      area = Math.max(area, Math.scalb(head(j).end, j));
    }
    // The time within which the function first falls by a half, before which no weight grows much.
    int half = octave;
    while (isRelative && half > MIN_OCTAVE && head(half).end < atZero / 2) {
      half--;
    }
    double head = Math.scalb(1.0, half);
    List<Panel> panels = new ArrayList<>();
    Deque<Panel> open = new ArrayDeque<>(List.of(head(octave)));
    while (!open.isEmpty()) {
      Panel panel = open.pop();
      double tolerance =
          isRelative
              ? RELATIVE_TOLERANCE * Math.max(panel.end, MIN_VALUE) * Math.max(panel.to, head)
              : Math.max(TOLERANCE * area, Double.MIN_NORMAL);
      if (panel.isWithin(tolerance)
          || (panel.width() < panel.to / 64 && isNoisy.test(panel.from))) {
        panels.add(panel);
      } else {
        open.push(panel.half(1));
        open.push(panel.half(0));
      }
    }
    return panels;
  }

  private Panel head(int octave) {
    return heads.computeIfAbsent(octave, j -> new Panel(0, Math.scalb(1.0, j)));
  }

  private final class Panel {
    final double from;
    final double to;

    /** How far inside the ends they are sampled, since breakpoints may carry rounding. */
    final double inset;

    final double start;
    final double end;
    double @Nullable [] values;
    Panel @Nullable [] halves;
    double misfit = Double.NaN;

    Panel(double from, double to) {
      this.from = from;
      this.to = to;
      inset = Math.min(1e-13 * to, (to - from) / 4);
      start = from == 0 ? atZero : function.applyAsDouble(from + inset);
      end = function.applyAsDouble(to - inset);
    }

    double width() {
      return to - from;
    }

    double[] values() {
      if (values == null) {
        values = rule.sample(function, from, to);
      }
      return values;
    }

    boolean isWithin(double tolerance) {
      return !(error() * width() > tolerance) || width() < 1e-12 * to;
    }

    /** A monotone function can hide nothing between the nodes without its showing at the ends. */
    double error() {
      if (Double.isNaN(misfit)) {
        misfit = Math.abs(start - end);
        if (misfit > 0 && firstAbove(from + inset) >= firstAbove(to - inset)) {
          double edge = inset / width();
          misfit =
              Math.abs(start - rule.interpolate(values(), from == 0 ? 0 : edge))
                  + Math.abs(end - rule.interpolate(values(), 1 - edge));
        }
      }
      return misfit;
    }

    Panel half(int side) {
      if (halves == null) {
        int first = firstAbove(from + inset);
        int last = firstAbove(to - inset);
        double middle =
            from > 0 && first < last ? breakpoints[(first + last) / 2] : from + width() / 2;
        Panel left = from == 0 ? head(Math.getExponent(middle)) : new Panel(from, middle);
        halves = new Panel[] {left, new Panel(middle, to)};
      }
      return halves[side];
    }

    void nodes(double cutoff, double resolution, Masses masses) {
      double[] own = values();
      double share = width() / cutoff;
      GaussLegendre fine = GaussLegendre.LONG;
      if (!isRelative && width() <= resolution / (rule.size() == fine.size() ? 1 : 6)) {
        for (int i = 0; i < own.length; i++) {
          masses.add(from + width() * rule.node(i), share * rule.weight(i) * own[i]);
        }
        return;
      }
      int parts = (int) Math.ceil(width() / resolution);
      for (int part = 0; part < parts; part++) {
        for (int i = 0; i < fine.size(); i++) {
          double x = (part + fine.node(i)) / parts;
          double value = start == end ? start : rule.interpolate(own, x);
          masses.add(from + width() * x, share / parts * fine.weight(i) * value);
        }
      }
    }

    private int firstAbove(double time) {
      int index = Arrays.binarySearch(breakpoints, time);
      return index >= 0 ? index + 1 : -index - 1;
    }
  }
}
