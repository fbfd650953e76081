/**
 * Estimates a model of one queue from a log, and compares a run of it with the log. Start at {@link
 * org.sojourn.internal.calibrate.Calibrator}.
 */
package org.sojourn.internal.calibrate;
