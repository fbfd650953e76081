package org.sojourn.simulation.internal.pilot;

import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.request.Request;

/**
 * Lengthens a pilot's warm-up and batches where the input laws have a slower tail than any pilot
 * could show. A design that is long enough is left exactly as it is.
 *
 * <p>The pilot's lengths are kept if they cost at most 2 points of coverage. Otherwise they are
 * lengthened until they cost 0.6.
 */
final class BatchLengths {
  private static final double STEP = Math.pow(2, 0.25);

  /**
   * A run by precision spends this much at most on batches that suit lengths it may never reach.
   */
  private static final double MAX_PRECAUTION = 1e8;

  private final Request request;
  private final Design pilot;
  private final boolean fixedLength;

  private BatchLengths(Request request, Design pilot) {
    this.request = request;
    this.pilot = pilot;
    fixedLength = request.stop().fixesCustomers();
  }

  static Design lengthen(Request request, Design pilot) {
    return pilot.method() == IntervalMethod.BATCH_MEANS
        ? new BatchLengths(request, pilot).design()
        : pilot;
  }

  /** A metric that no affordable batches would mend is left to its warning. */
  private Design design() {
    double factor = 1;
    boolean stinted = false;
    for (int i = 0; i < request.metrics().size(); i++) {
      RunLength need = request.runLengths().get(i);
      if (pilot.settings().get(i).isActive() && need.missingMoment().isEmpty()) {
        OptionalDouble found = fixedLength ? forFixedLength(need) : forPrecision(need);
        factor = Math.max(factor, found.orElse(1));
        stinted |= found.isEmpty() && spoilsLongerRuns(need);
      }
    }
    Design design = scaled(factor);
    return stinted ? design.goodFor(request.mostCustomers()) : design;
  }

  /**
   * Whether a longer run could be sound, but not with the batches that its checkpoint would keep.
   */
  private boolean spoilsLongerRuns(RunLength need) {
    double sound = need.needed(limit(), true);
    return Double.isFinite(sound) && !need.accepts(pilot.batching(sound), sound, false);
  }

  private OptionalDouble forFixedLength(RunLength need) {
    return least(
        limit() / RunLength.AMPLE_BATCHES,
        (design, amply) -> need.accepts(design.batching(limit()), limit(), amply));
  }

  /**
   * The run's length is not known, so batches should suit every length, and must suit the first.
   */
  private OptionalDouble forPrecision(RunLength need) {
    OptionalDouble always =
        least(
            Math.min(limit(), MAX_PRECAUTION) / Request.MIN_BATCHES,
            (design, amply) ->
                Double.isInfinite(
                    RunLength.first(
                        shortest(design),
                        limit(),
                        n -> isSound(need, n) && !need.accepts(design.batching(n), n, amply))));
    if (always.isPresent() && need.needed(Request.MIN_CUSTOMERS, false) <= limit()) {
      return always;
    }
    return least(
        limit() / Request.MIN_BATCHES,
        (design, amply) -> {
          double n = RunLength.first(shortest(design), limit(), length -> isSound(need, length));
          return n <= limit() && need.accepts(design.batching(n), n, amply);
        });
  }

  private static boolean isSound(RunLength need, double customers) {
    return need.judge(customers) == Adequacy.SOUND;
  }

  private static double shortest(Design design) {
    return Math.max(Request.MIN_CUSTOMERS, (double) Request.MIN_BATCHES * (double) design.batch());
  }

  /**
   * Returns 1 if the pilot's design will do; else the least ample factor, or the largest that will.
   */
  private OptionalDouble least(double longestBatch, BiPredicate<Design, Boolean> suits) {
    if (suits.test(pilot, false)) {
      return OptionalDouble.of(1);
    }
    OptionalDouble best = OptionalDouble.empty();
    double most = longestBatch / (double) pilot.batch();
    for (double tried = 1; tried < most; ) {
      tried = Math.min(most, tried * STEP);
      if (suits.test(scaled(tried), true)) {
        return OptionalDouble.of(tried);
      }
      best = suits.test(scaled(tried), false) ? OptionalDouble.of(tried) : best;
    }
    return best;
  }

  private Design scaled(double factor) {
    long batch = (long) (factor * (double) pilot.batch());
    return factor == 1 ? pilot : pilot.withLengths(Math.max(batch, pilot.warmUp()), batch);
  }

  private double limit() {
    return (double) request.mostCustomers();
  }
}
