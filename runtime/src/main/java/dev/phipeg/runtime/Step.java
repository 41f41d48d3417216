package dev.phipeg.runtime;

import java.util.Arrays;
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

  /** Its number in its frame if ways meet here, or -1. */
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

  /** By symbol. Threads may race to fill it, with equal values. */
  private @Nullable Move @Nullable [] moves;

  Step(int id, int operation, Routine owner) {
    this.id = id;
    this.operation = operation;
    this.owner = owner;
    this.callee = owner;
  }

  /** What a symbol decides from here on. */
  Move move(int symbol, int width) {
    @Nullable Move[] table = moves;
    if (table == null) {
      table = new Move[width + 2];
      moves = table;
    }
    Move move = table[symbol];
    if (move == null) {
      move = new Move(this, symbol, width);
      table[symbol] = move;
    }
    return move;
  }

  /** The ways of a fork that a symbol leaves open. A negative one leaves all open. */
  int[] openWays(int symbol) {
    int[] open = new int[ways.length];
    int count = 0;
    for (int way = 0; way < ways.length; way++) {
      if (symbol < 0 || lookaheads[way].get(symbol)) {
        open[count++] = way;
      }
    }
    return Arrays.copyOf(open, count);
  }

  /** Takes a way of a fork, and records that if it is to be replayed. */
  Step take(int way, Ints record) {
    if (owner.records && !silent) {
      Replay.record(way, ways.length, record);
    }
    return ways[way];
  }
}
