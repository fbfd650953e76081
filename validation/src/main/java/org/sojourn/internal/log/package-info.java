/**
 * Reads a log into customers or counts, with its clock and the time that it covers, for replay and
 * calibration. Start at {@link org.sojourn.internal.log.LogReader}.
 */
package org.sojourn.internal.log;
