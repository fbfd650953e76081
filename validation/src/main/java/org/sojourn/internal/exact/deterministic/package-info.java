/**
 * D/D/c with enough servers, in {@code DeterministicQueue}. Nobody waits, so the path repeats with
 * each gap. With a = service/gap, the number present is ⌊a⌋, and one more for the share a − ⌊a⌋ of
 * the time. The system empties only if a ≤ 1.
 */
package org.sojourn.internal.exact.deterministic;
