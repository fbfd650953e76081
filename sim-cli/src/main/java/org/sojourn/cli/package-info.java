/** The {@code sojourn} command. {@link org.sojourn.cli.Main} is all that it makes public. */
package org.sojourn.cli;
