/** {@code sojourn solve}. Start at {@code SolveCommand}. */
package org.sojourn.cli.internal.solve;
