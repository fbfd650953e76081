/**
 * Judges from a model's input laws alone how long a run must be before an interval can be trusted.
 * A sample cannot show what it has not met, so no test on the data could do this. Start at {@link
 * org.sojourn.simulation.internal.adequacy.RunLength}, which {@code run}, {@code plan}, {@code
 * check} and {@code replay} all ask.
 *
 * <p>Four things can make an interval wrong while it looks right.
 *
 * <ol>
 *   <li>The estimate has no variance: {@code MomentConditions}.
 *   <li>The queue has not yet forgotten its state: {@code Relaxation}, {@code Excursions} and
 *       {@code PhaseDrift}.
 *   <li>Part of the metric is carried by draws too rare to have been met.
 *   <li>A replication or a batch is short beside the time for which a long draw is felt.
 * </ol>
 *
 * <p>The last two share one model. A long service or gap acts nearly alone, and what follows it is
 * nearly a fluid (the principle of a single big jump; Foss, Korshunov and Zachary, 2013). So the
 * metric's sum over a run is taken as shot noise: a Poisson stream of {@code Episode}s, each of
 * which adds an amount h over some stretch of the path. {@code Influence} gives h for each kind of
 * metric, {@code Episodes} lists them for a network, and {@code CoverageRisk} turns the list into
 * the chance of a miss. Only orders of magnitude enter, and they decide only warnings and lengths:
 * no estimate is ever moved by them.
 *
 * <p>With classes, disciplines, patience or a population the same four apply, to each node as the
 * metric's class meets it. The package {@code traffic} gives those scales, {@code ClassRelaxation}
 * the memory, and {@code ArrivalEpisodes} what batches and absent members add.
 *
 * <p>A long service adds x² to a mean wait behind one server, x to a count or a loss, and x³ to the
 * variance of a wait. Among c servers with work a, it takes ⌊c − a⌋ + 1 at once to build a queue. A
 * rare route into a long loop counts as one long service. The draws that a run may miss may cost at
 * most 1.25 points of coverage, and add at most 0.02% to the chance of a false disagreement.
 * Features change this as follows.
 *
 * <ul>
 *   <li>A pre-empting class ignores those behind it, and a low class needs the whole queue's
 *       length.
 *   <li>Under lcfs, sjf and srpt waits last a busy period, so their variance takes about four times
 *       as long.
 *   <li>Under ps, srpt and preemptive_lcfs a long service adds x and not x², so moments of order 2n
 *       are enough.
 *   <li>Patience and balking bound the queue and its memory.
 *   <li>A batch of b acts as a service of length b.
 *   <li>A population is remembered for longer if its think times are regular.
 * </ul>
 */
package org.sojourn.simulation.internal.adequacy;
