package dev.phipeg.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The ways of a fork that some next symbols leave open, as a node of a trie. It grows where
 * searches often find several ways open. Threads may miss each other's additions, which only costs
 * time.
 */
final class Prediction {
  /** How many symbols it looks at. */
  static final int MAX_DEPTH = 6;

  /** To look further takes as long as backtracking some times, so a rare case is not worth it. */
  private static final int MISSES_BEFORE_LEARNING = Parser.ALWAYS_CAREFUL ? 1 : 24;

  /** About how many references would take the room of a node. */
  private static final int CELLS = 12;

  final int[] ways;

  private final boolean grows;
  private @Nullable Prediction @Nullable [] longer;
  private int misses;

  Prediction(int[] ways, boolean mayGrow) {
    this.ways = ways;
    this.grows = mayGrow && ways.length > 1;
  }

  /** The ways that are open at a position, of which this node has seen the symbol. */
  int[] refine(SearchProgram program, Step fork, String text, int p) {
    Prediction node = this;
    for (int depth = 2; node.grows; depth++) {
      int next = program.symbol(text, p + depth - 1);
      @Nullable Prediction[] children = node.longer;
      Prediction child = children == null ? null : children[next];
      if (child == null) {
        if (++node.misses < MISSES_BEFORE_LEARNING || program.cellsLeft <= 0) {
          break;
        }
        if (children == null) {
          children = new Prediction[program.width + 2];
          node.longer = children;
          program.cellsLeft -= children.length;
        }
        node.misses = 0;
        program.cellsLeft -= CELLS + node.ways.length;
        child =
            new Prediction(
                program.lookaheads.viable(fork, node.ways, text, p, depth),
                depth < MAX_DEPTH && next < program.width);
        children[next] = child;
      }
      node = child;
    }
    return node.ways;
  }
}
