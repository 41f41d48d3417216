package dev.phipeg.runtime;

/**
 * Follows a search outside tokens, skip and predicates: to explain an error, to recover from one,
 * or to complete a text.
 */
class Watcher {
  /** From this position on, the search takes the ways that the next character rules out too. */
  int unprunedFrom = Integer.MAX_VALUE;

  /**
   * The context of a call, given that of its caller. Calls whose contexts are equal must be alike
   * to the watcher, since the search may make only one of them.
   */
  int enter(Routine callee, int p, int callersStart, int context) {
    return context;
  }

  /**
   * Is shown each terminal and predicate before it is tried, and says whether the search is to halt
   * there.
   */
  boolean see(Outline atom, Search search, int context) {
    return false;
  }
}
