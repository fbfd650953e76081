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
 */
package org.sojourn.simulation.internal.adequacy;
