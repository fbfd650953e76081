package org.sojourn.internal.claim;

import org.sojourn.model.Metric;
import org.sojourn.model.Model;

/** A metric of one model. */
record Question(Model model, Metric metric) {}
