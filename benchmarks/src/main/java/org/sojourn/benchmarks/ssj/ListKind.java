package org.sojourn.benchmarks.ssj;

import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.RedblackTree;
import umontreal.ssj.simevents.eventlist.SplayTree;

/** SSJ's event lists. */
public enum ListKind {
  LINKED,
  SPLAY,
  BINARY,
  HENRIKSEN,
  RED_BLACK;

  /** Returns an empty list of this kind. */
  public EventList create() {
    return switch (this) {
      case LINKED -> new DoublyLinked();
      case SPLAY -> new SplayTree();
      case BINARY -> new BinaryTree();
      case HENRIKSEN -> new Henriksen();
      case RED_BLACK -> new RedblackTree();
    };
  }
}
