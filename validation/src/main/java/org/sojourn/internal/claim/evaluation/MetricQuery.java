package org.sojourn.internal.claim.evaluation;

import org.sojourn.model.Metric;
import org.sojourn.model.Model;

/** A metric of one model. */
public record MetricQuery(Model model, Metric metric) {}
