/**
 * Decides whether one staffing meets its targets. Start at {@code StaffingTrial}: it asks theory,
 * and otherwise doubles a {@code GrowingRun} until each {@code TargetEvidence} clears its limit.
 */
package org.sojourn.internal.size.trial;
