/**
 * Reads models, laws and metrics from text. Start at {@code ModelSource}, which is a {@code
 * ShortForm} in Kendall's notation or a {@code ModelFile}, read once and built for each choice of
 * parameters.
 */
package org.sojourn.model.internal.syntax;
