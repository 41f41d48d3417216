package dev.phipeg.runtime;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link SearchProgram}. Which fields are set depends on its operation. */
final class Step {
  /** Consume one character of a class, or a literal. */
  static final int CHARS = 0, TEXT = 1;

  /** Goes on with each of its ways in turn. */
  static final int FORK = 2;

  static final int CALL = 3, RETURN = 4;

  /** Consumes all the characters of a class, where a loop over them could never stop earlier. */
  static final int RUN = 5;

  /** Hold where the next character is in a class, or is not. */
  static final int AHEAD = 6, NOT_AHEAD = 7;

  /** Tests and changes the open levels of a chain. */
  static final int LEVEL = 8;

  /** Goes round, forks or leaves, by the count of a repetition; and counts a round. */
  static final int COUNT = 9, ROUND = 10;

  /** Notes that the text so far does not end in skip. */
  static final int SOLID = 11;

  static final int FAIL = 12;

  /** Ends the search, if this is the place that it is to arrive at. */
  static final int ARRIVE = 13;

  private static final Step[] NO_WAYS = {};

  final int id;
  final Routine owner;
  int operation;
  Step next = this;
  Step[] ways = NO_WAYS;
  Routine callee;
  CharClass chars = CharClass.NONE;
  String text = "";
  int min;
  int max;

  /** Its number in its routine if ways meet here, or -1. */
  int join = -1;

  /** The terminal or predicate that begins here, for a search that is watched. */
  @Nullable Outline atom;

  /** The sequence between whose brackets it stands, and whether it is the one that opens them. */
  @Nullable Outline enclosure;

  boolean opens;

  /** For the call of an ordered way: the fork whose later ways its match rules out. */
  @Nullable Step commits;

  /** Whether it is a fork that stands for a predicate, which generated code leaves out. */
  boolean silent;

  /** The symbols that it can consume first, and whether it can get to its return without any. */
  @Nullable BitSet first;

  boolean passes;

  /** For each way of a fork, the symbols on which it can lead to a match. */
  BitSet[] lookaheads = {};

  /**
   * By symbol, what {@link #open} gives, plus one. Threads may race to fill it, with equal values.
   */
  private int @Nullable [] dispatch;

  Step(int id, int operation, Routine owner) {
    this.id = id;
    this.operation = operation;
    this.owner = owner;
    this.callee = owner;
  }

  /** Twice the first way that a symbol leaves open, plus one if another is open too. */
  int open(int symbol, int symbols) {
    int[] table = dispatch;
    if (table == null) {
      table = new int[symbols];
      dispatch = table;
    }
    int known = table[symbol];
    if (known == 0) {
      known = openFrom(0, symbol) + 1;
      table[symbol] = known;
    }
    return known - 1;
  }

  /** The same among the ways from one on. A negative symbol leaves all open. */
  int openFrom(int from, int symbol) {
    int way = scan(from, symbol);
    return 2 * way + (scan(way + 1, symbol) < ways.length ? 1 : 0);
  }

  private int scan(int from, int symbol) {
    int way = from;
    while (symbol >= 0 && way < ways.length && !lookaheads[way].get(symbol)) {
      way++;
    }
    return way;
  }
}
