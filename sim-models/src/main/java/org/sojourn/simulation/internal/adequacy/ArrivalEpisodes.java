package org.sojourn.simulation.internal.adequacy;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.law.Law;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw.Cell;
import org.sojourn.simulation.internal.traffic.GapSource;

/**
 * The episodes in which customers come late, stay away or come all at once.
 *
 * @param target the node of the metric's scope that feels most what happens upstream
 * @param perVisit what one more visit to it adds
 * @param found takes each episode
 */
record ArrivalEpisodes(
    NetworkScales scales,
    Influence influence,
    Congestion target,
    double perVisit,
    Consumer<Episode> found) {
  /** After an empty start, those in long services have yet to reach the nodes beyond. */
  void addLateArrivals(Congestion node) {
    if (scales.network().exit(node.index()) < 1) {
      double customer = Math.min(1, target.flow() / node.throughput()) * perVisit;
      for (Cell cell : scales.cells(scales.service(node.index())).cells()) {
        double rate = node.throughput() / scales.arrivalRate() * cell.probability();
        found.accept(
            new Episode(rate, customer, customer, 0, scales.arrivalRate() * cell.value(), 0));
      }
    }
  }

  /** A gap withholds work. If no other stream goes on meanwhile, it can only empty the queue. */
  void addGaps(GapSource source) {
    double arrivalRate = scales.arrivalRate();
    double reaching = Math.min(source.withheld(), target.flow());
    double longestFelt =
        source.withheld() < arrivalRate
            ? Double.POSITIVE_INFINITY
            : target.ordinaryTime() / Math.min(1, target.load());
    DoubleUnaryOperator ofGap =
        gap ->
            influence.ofGap(gap, reaching)
                + influence.perWork(target)
                    * target.service()
                    * reaching
                    * Episodes.felt(gap, longestFelt);
    DiscretizedLaw law = scales.cells(source.law());
    double usual = ofGap.applyAsDouble(law.median());
    for (Cell cell : law.cells()) {
      double others =
          source.law().isExponential()
              ? 0
              : Math.max(0, arrivalRate - source.withheld()) * cell.value();
      double rate = source.draws() / arrivalRate * cell.probability();
      found.accept(new Episode(rate, ofGap.applyAsDouble(cell.value()), usual, 0, 0, others));
    }
  }

  /**
   * A large batch acts as a long service does: it adds its square to a mean wait (Burke, 1975). Its
   * members are taken to reach a later node still together.
   */
  void addBatches(GapSource stream, Law sizes, Congestion node) {
    double reaching = Math.min(1, stream.traffic().visitRatio(node.index()));
    DoubleUnaryOperator ofWork =
        size ->
            influence.perWork(node)
                * node.service()
                * Math.min(size, node.ordinaryTime() / node.service());
    DiscretizedLaw law = scales.cells(sizes);
    double median = reaching * law.median();
    double usual = influence.ofBatch(node, median) + ofWork.applyAsDouble(median);
    for (Cell cell : law.cells()) {
      double size = reaching * cell.value();
      double added = influence.ofBatch(node, size);
      double queued = node.queued(size);
      double drained = queued > 0 ? queued * node.service() / (node.servers() * node.slack()) : 0;
      found.accept(
          new Episode(
              stream.draws() / scales.arrivalRate() * cell.probability(),
              added + ofWork.applyAsDouble(size),
              usual,
              added,
              0,
              cell.value() + scales.arrivalRate() * drained));
    }
  }
}
