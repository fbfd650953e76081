/**
 * The points of {@code --vary}, as {@code run}, {@code solve} and {@code plan} show them. Start at
 * {@code SweepCases}.
 */
package org.sojourn.cli.internal.sweep;
