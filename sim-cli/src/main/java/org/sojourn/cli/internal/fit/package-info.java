/** {@code sojourn fit}. Start at {@code FitCommand}. */
package org.sojourn.cli.internal.fit;
