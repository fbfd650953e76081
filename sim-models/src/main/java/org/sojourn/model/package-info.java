/**
 * Immutable descriptions of what to study: a {@link org.sojourn.model.Model} made of nodes, and the
 * {@link org.sojourn.model.Metric}s to find for it.
 */
package org.sojourn.model;
