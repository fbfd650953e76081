package org.sojourn.simulation.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.time.Timeline;

/**
 * The horizon or the period, cut at every time that a metric names. Segment k begins at edge k. The
 * last one is the instant at the end, which only a horizon has.
 */
final class Segments {
  private final Timeline timeline;
  private final double[] edges;

  Segments(Timeline timeline, List<Metric> metrics) {
    this.timeline = timeline;
    double span = timeline.span();
    DoubleStream named =
        metrics.stream()
            .map(timeline::windowOf)
            .flatMapToDouble(window -> DoubleStream.of(window.from(), window.to()));
    edges =
        DoubleStream.concat(DoubleStream.of(0, span), named.map(time -> Math.min(time, span)))
            .sorted()
            .distinct()
            .toArray();
  }

  /** Returns the number of edges, and so of segments. */
  int size() {
    return edges.length;
  }

  double edge(int k) {
    return edges[k];
  }

  /**
   * Returns the first segment of a metric's window. The end of a period is the start of the next.
   */
  int first(Metric metric) {
    int k = indexOf(timeline.windowOf(metric).from());
    return k == edges.length - 1 && timeline.isPeriodic() ? 0 : k;
  }

  /**
   * Returns the segment after its last. Only a metric without a window includes the horizon itself.
   */
  int end(Metric metric) {
    Metric.Window window = metric.window();
    return window == null ? edges.length : indexOf(window.to());
  }

  private int indexOf(double time) {
    return Arrays.binarySearch(edges, Math.min(time, timeline.span()));
  }
}
