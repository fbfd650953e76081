/**
 * What every command shares: its streams, progress bar, Ctrl-C and exit code. Start at {@code
 * Session}. Each command is a {@code Subcommand} in a package of its own.
 */
package org.sojourn.cli.internal;
