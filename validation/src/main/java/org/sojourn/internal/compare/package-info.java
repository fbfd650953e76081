/**
 * The one place where simulation and theory meet. Start at {@code Validation}, which runs and
 * solves; {@code Verdicts} sets the two side by side, and {@code RunForecast} says beforehand what
 * a run will not see.
 */
package org.sojourn.internal.compare;
