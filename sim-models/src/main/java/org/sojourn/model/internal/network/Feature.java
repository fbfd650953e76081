package org.sojourn.model.internal.network;

/**
 * A way in which a model departs from the basic one: a single open class, first come first served,
 * routing by fixed probabilities and renewal arrivals that do not vary with time. Whatever adds a
 * departure adds a constant here, and everything that has not declared it then stands aside.
 */
public enum Feature {
  /** A node serves in another order than that of arrival. */
  OTHER_DISCIPLINE("a discipline other than first come, first served"),
  /** Where a customer goes next depends on the state or the past. */
  DYNAMIC_ROUTING("routing that depends on the state"),
  /** The gaps of a stream are not independent draws from one law. */
  OTHER_ARRIVALS("arrivals that are not a renewal process");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** Returns the words for a message. */
  @Override
  public String toString() {
    return description;
  }
}
