/** The {@code calibrate} command: its flags, its model file, its tables and its report. */
package org.sojourn.cli.internal.calibrate;
