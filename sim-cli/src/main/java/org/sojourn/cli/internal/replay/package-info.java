/** {@code sojourn replay}. Start at {@code ReplayCommand}. */
package org.sojourn.cli.internal.replay;
