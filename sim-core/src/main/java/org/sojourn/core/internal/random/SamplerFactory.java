package org.sojourn.core.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/** Anything that can be sampled, as a law can. */
public interface SamplerFactory {
  /** Returns a sampler over the generator. It is cheap to make: a run makes one for each chunk. */
  Sampler sampler(UniformRandomProvider generator);
}
