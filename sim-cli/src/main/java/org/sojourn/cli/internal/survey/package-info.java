/** Answers a command that names a log but none of its columns. Start at {@code LogSurvey}. */
package org.sojourn.cli.internal.survey;
