package org.sojourn.internal.exact.mg1.tail;

import org.sojourn.core.internal.numerics.ball.Ball;

/** The defective law of a ladder height in M/G/1, whose total is ρ. */
interface LadderKernel {
  /** Where a kernel underflows, the part of it that is lost is below this. */
  double UNDERFLOW = 1e-300;

  /**
   * Returns the kernel below a cap, as masses that integrate any wave of half the resolution.
   *
   * @param cap at most 2^octave, and no more than {@link #capAt} gives
   */
  LadderMasses masses(int octave, double cap, double resolution);

  /** Returns the cap that is used for the one wanted. It is lower only past a limit of size. */
  double capAt(double wanted);

  /** Returns the part of ρ that lies beyond a cap. */
  Ball beyond(double cap);

  /** Whether the kernel has underflowed below a cap. */
  boolean underflows(double cap);

  /** Whether times are whole numbers. */
  boolean isLattice();
}
