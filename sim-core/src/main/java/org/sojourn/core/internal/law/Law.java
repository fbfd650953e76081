package org.sojourn.core.internal.law;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.sojourn.core.Distribution;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.random.SamplerFactory;
import org.sojourn.core.internal.random.Streams;

/** All that the engines and the solvers need to know about a distribution. */
public interface Law extends Distribution, SamplerFactory {
  /** A value taken with positive probability. */
  record Atom(double at, double probability) {}

  /** Returns the full view of a distribution from the catalogue. */
  static Law of(Distribution distribution) {
    if (distribution instanceof Law law) {
      return law;
    }
    throw new InputException(
        distribution + " is not a catalogued law: build it with Distributions");
  }

  /** Returns the stop-loss function E[(X − t)⁺], with full relative accuracy in the tail. */
  double stopLoss(double t);

  /** Returns E[min(X, t)], with full relative accuracy near 0. */
  double limitedMean(double t);

  /** Returns the density of the continuous part, which leaves out the atoms. */
  double density(double x);

  /** Returns the order from which moments are infinite; positive infinity if none is. */
  default double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the atoms in increasing order. */
  default List<Atom> atoms() {
    return List.of();
  }

  /** Returns, in increasing order, the positive points where the distribution is not smooth. */
  default List<Double> breakpoints() {
    return atoms().stream().map(Atom::at).filter(at -> at > 0).toList();
  }

  /** Returns k if this is an Erlang law of k phases, however it was spelt; otherwise 0. */
  default int erlangPhases() {
    return 0;
  }

  /** Returns a phase-type form of this law, if it has one with at most 1,000 phases. */
  default Optional<Phases> phases() {
    return Optional.empty();
  }

  /** Returns text that parses to exactly this law and refers to no file. */
  default String specification() {
    return toString();
  }

  /** Whether this law is made of atoms alone. */
  default boolean isAtomic() {
    List<Atom> atoms = atoms();
    return !atoms.isEmpty() && survivalProbability(atoms.get(atoms.size() - 1).at()) == 0;
  }

  /** Whether this law is exponential, however it was spelt. */
  default boolean isExponential() {
    return erlangPhases() == 1;
  }

  /** Whether this law takes a single value. */
  default boolean isConstant() {
    return atoms().size() == 1 && atoms().get(0).probability() == 1;
  }

  @Override
  default DoubleSupplier variates(long seed) {
    Sampler sampler = sampler(Streams.generator(seed, 0, 0));
    double[] one = new double[1];
    return () -> {
      sampler.fill(one, 1);
      return one[0];
    };
  }
}
