/**
 * What a command has to say, in no format yet: tables for people and data for programs. Start at
 * {@code Document}.
 */
package org.sojourn.cli.internal.output;
