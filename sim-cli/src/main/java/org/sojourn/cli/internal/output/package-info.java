/**
 * Results as text. A command fills a {@code Document} with tables for people and data for programs,
 * and a {@code Format} renders it.
 */
package org.sojourn.cli.internal.output;
