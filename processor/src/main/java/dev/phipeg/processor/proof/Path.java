package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.grammar.CharSet;

/**
 * A point in the network with its open calls, its obligation and its cover. Equal ones from one
 * {@link Walker} are one object.
 */
final class Path {
  /** A step on characters that a path can consume. */
  record Move(CharSet on, Path next) {}

  final int id;
  final State state;
  final Stack stack;
  final Obligation obligation;
  final Cover cover;

  Path(int id, State state, Stack stack, Obligation obligation, Cover cover) {
    this.id = id;
    this.state = state;
    this.stack = stack;
    this.obligation = obligation;
    this.cover = cover;
  }
}
