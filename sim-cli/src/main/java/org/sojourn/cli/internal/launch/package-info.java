/**
 * From a command line to an exit code, and the helpers that the build and the launcher run. Start
 * at {@code Commands}.
 */
package org.sojourn.cli.internal.launch;
