package org.sojourn.simulation.internal.adequacy;

/**
 * One kind of disturbance of a metric's sum. Rates and lengths count outside arrivals.
 *
 * @param rate how often it happens
 * @param influence h, what it adds to the sum
 * @param usual what a usual draw would have added in its place
 * @param overload the part of h that is due to blocked servers, whose size is known in the metric's
 *     own units
 * @param lag the arrivals from its cause until it begins to count
 * @param span the arrivals over which it is then spread
 */
record Episode(
    double rate, double influence, double usual, double overload, double lag, double span) {
  /** Returns what it adds to the error of the sum. */
  double deviation() {
    return influence - usual;
  }

  /** Returns the episode as it is seen by a sample that meets only this share of them. */
  Episode thinned(double share) {
    return new Episode(rate * share, influence / share, usual / share, overload / share, lag, span);
  }

  /** Returns one episode that stands for this and a like one. */
  Episode merge(Episode other) {
    double share = other.rate / (rate + other.rate);
    return new Episode(
        rate + other.rate,
        influence + share * (other.influence - influence),
        usual + share * (other.usual - usual),
        overload + share * (other.overload - overload),
        lag + share * (other.lag - lag),
        span + share * (other.span - span));
  }

  /**
   * Returns the share of its variance that shows as covariance between batches, and so is missed. A
   * rectangle of length d has the triangular autocovariance 1 − t/d.
   */
  double sharedBetweenBatches(double batch) {
    double ratio = batch / span;
    return ratio >= 1 ? 1 / (3 * ratio) : 1 - ratio + ratio * ratio / 3;
  }

  /**
   * Returns the integral, from this many arrivals after an empty start, of the share that a path
   * lacks because no episode began before it did. Summed over the services of M/G/∞ this is the
   * exact λ∫E[(S − t)⁺]dt of Eick, Massey and Whitt (1993): the tail of the residual service.
   */
  double lackedAfter(double arrivals) {
    double left = Math.max(0, Math.min(span, lag + span - arrivals));
    return Math.max(0, lag - arrivals) + (left > 0 ? left * left / (2 * span) : 0);
  }
}
