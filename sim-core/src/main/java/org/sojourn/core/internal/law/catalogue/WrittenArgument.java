package org.sojourn.core.internal.law.catalogue;

import org.jspecify.annotations.Nullable;

/**
 * One argument of a law as it was written.
 *
 * @param name the parameter's name, or null if none was given
 * @param value a {@code Double}, a {@code String}, a {@code Law} or a (nested) {@code List} of them
 */
public record WrittenArgument(@Nullable String name, Object value) {}
