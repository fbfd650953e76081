package org.sojourn.core.internal.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Independent histograms merged for one quantile.
 *
 * <p>The interval is Woodruff's (1952): an interval for the distribution function at the estimate,
 * mapped back through the merged histogram. Each group keeps a coarse histogram for that purpose.
 * The limits are taken at the outer edges of their buckets.
 */
public final class QuantileGroups {
  private static final int COARSE = 1;

  /** Extra standard errors by which an interval of one count must hold, to stop a run. */
  private static final double STEP_MARGIN = 2.5;

  private final HistogramScale scale;
  private final double probability;
  private final SignedHistogram merged = new SignedHistogram(SignedHistogram.FINE);
  private final List<SignedHistogram> groups = new ArrayList<>();

  /** Prepares to estimate the quantile at a probability, from keys made by the scale. */
  public QuantileGroups(HistogramScale scale, double probability) {
    this.scale = scale;
    this.probability = probability;
  }

  /** Adds an independent histogram to a group; groups are opened in order. */
  public void add(int group, long[] pairs) {
    if (group == groups.size()) {
      groups.add(new SignedHistogram(COARSE));
    }
    groups.get(group).recordAll(pairs);
    merged.recordAll(pairs);
  }

  /** Returns the estimate. It reads the merged histogram, so it is spent once more is added. */
  public Inference inference() {
    if (merged.total() == 0) {
      return new RatioInference(Double.NaN, Double.NaN, GroupDiagnostics.NONE, 0);
    }
    long key = merged.keyAt(probability);
    return new Woodruff(key, shareUpTo(groups.get(0).bucketStart(key) - 1), shareUpTo(key), false);
  }

  /** Writes the state. */
  public void write(DataOutput out) throws IOException {
    writePairs(out, merged.pairs());
    out.writeInt(groups.size());
    for (SignedHistogram group : groups) {
      writePairs(out, group.pairs());
    }
  }

  /** Takes on a written state. */
  public void read(DataInput in) throws IOException {
    merged.recordAll(readPairs(in));
    for (int left = in.readInt(); left > 0; left--) {
      SignedHistogram group = new SignedHistogram(COARSE);
      group.recordAll(readPairs(in));
      groups.add(group);
    }
  }

  /** Writes a histogram's keys and counts. */
  public static void writePairs(DataOutput out, long[] pairs) throws IOException {
    out.writeInt(pairs.length);
    for (long number : pairs) {
      out.writeLong(number);
    }
  }

  /** Reads what {@link #writePairs} wrote. */
  public static long[] readPairs(DataInput in) throws IOException {
    long[] pairs = new long[in.readInt()];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = in.readLong();
    }
    return pairs;
  }

  /** The share of observations on the low side of an edge, and the groups seen on each side. */
  private record Edge(RatioInference share, int groupsBelow, int groupsAbove) {}

  private Edge shareUpTo(long key) {
    int size = groups.size();
    double[] totals = new double[size];
    double[] counts = new double[size];
    int below = 0;
    int above = 0;
    for (int k = 0; k < size; k++) {
      totals[k] = (double) groups.get(k).total();
      counts[k] = (double) groups.get(k).countUpTo(key);
      below += counts[k] > 0 ? 1 : 0;
      above += counts[k] < totals[k] ? 1 : 0;
    }
    return new Edge(
        RatioInference.of(size, totals, counts, counts, SmoothFunction.RATIO), below, above);
  }

  /** The lower limit asks about the mass below the estimate, and the upper about that up to it. */
  private final class Woodruff implements Inference {
    private final long key;
    private final Edge lower;
    private final Edge upper;
    private final boolean selected;

    Woodruff(long key, Edge lower, Edge upper, boolean selected) {
      this.selected = selected;
      this.key = key;
      this.lower = lower;
      this.upper = upper;
    }

    @Override
    public double value() {
      return scale.value((merged.bucketStart(key) + merged.bucketEnd(key)) / 2, 0);
    }

    @Override
    public double standardError() {
      return (limit(2) - limit(-2)) / 4;
    }

    @Override
    public double averageError() {
      return Math.max(lower.share().standardError(), upper.share().standardError());
    }

    @Override
    public GroupDiagnostics diagnostics() {
      Edge wider = lower.share().standardError() > upper.share().standardError() ? lower : upper;
      GroupDiagnostics share = wider.share().diagnostics();
      int varied = Math.min(lower.groupsAbove(), upper.groupsBelow());
      return new GroupDiagnostics(
          share.groups(), varied, share.degreesOfFreedom(), -share.skew(), share.effective());
    }

    /**
     * After selection the skew correction may only widen a side. Also, where a count's distribution
     * function meets p at a step, the interval closes on one value only by chance, and a run that
     * waits for that would be wrong half the time. So it must close by a margin that chance does
     * not reach.
     */
    @Override
    public Inference afterSelection() {
      return new Woodruff(key, lower, upper, true);
    }

    @Override
    public double limit(double t) {
      boolean closed = selected && scale.whole() && edge(t) == edge(-t);
      return edge(closed ? t + Math.copySign(STEP_MARGIN, t) : t);
    }

    private double edge(double t) {
      RatioInference share = (t < 0 ? lower : upper).share();

      double corrected = Math.abs(share.limit(-t) - share.value());
      double least = selected ? Math.abs(t) * share.standardError() : 0;
      double level = probability + Math.copySign(Math.max(corrected, least), t);
      if (t < 0) {
        return level <= 0 ? 0 : scale.value(merged.bucketStart(merged.keyAt(level)), -1);
      }
      return level >= 1
          ? Double.POSITIVE_INFINITY
          : scale.value(merged.bucketEnd(merged.keyAt(level)), 1);
    }
  }
}
