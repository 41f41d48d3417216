package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * A DFA over the rest of a text, end included, that stops as soon as its verdict is certain. What
 * has no edge is rejected.
 *
 * @param start a state, {@link #ACCEPT} or {@link #REJECT}
 * @param states the edges of each state; one on {@link CharSet#END} leads to {@link #ACCEPT}
 */
public record Dfa(int start, List<List<Edge>> states) {
  public static final int ACCEPT = -1;
  public static final int REJECT = -2;

  /** In a DFA that gives the length consumed, the symbol that stands where the match ends. */
  public static final int MARK = CharSet.END + 1;

  public static final Dfa ALWAYS = new Dfa(ACCEPT, List.of());
  public static final Dfa NEVER = new Dfa(REJECT, List.of());

  /** Leads to a state or to {@link #ACCEPT}. */
  public record Edge(CharSet on, int target) {}

  /** Accepts by the next character alone. */
  public static Dfa next(CharSet set) {
    if (set.isEmpty() || set.equals(CharSet.ANY_OR_END)) {
      return set.isEmpty() ? NEVER : ALWAYS;
    }
    return new Dfa(0, List.of(List.of(new Edge(set, ACCEPT))));
  }

  public List<Edge> edges(int state) {
    return state >= 0
        ? states.get(state)
        : state == ACCEPT ? List.of(new Edge(CharSet.ANY_OR_END, ACCEPT)) : List.of();
  }

  public int step(int state, int symbol) {
    for (Edge edge : edges(state)) {
      if (edge.on().contains(symbol)) {
        return edge.target();
      }
    }
    return REJECT;
  }

  /** The symbols that a state does not reject at once. */
  public CharSet alive(int state) {
    return CharSet.unionOf(edges(state).stream().map(Edge::on).toList());
  }

  /** The first characters on which it accepts at once. */
  public CharSet certain() {
    return CharSet.unionOf(
        edges(start).stream().filter(edge -> edge.target() == ACCEPT).map(Edge::on).toList());
  }

  /** The most symbols that it ever reads, or {@link Expr#UNBOUNDED}. */
  public int reach() {
    return reach(start, new int[states.size()]);
  }

  private int reach(int state, int[] known) {
    if (state < 0) {
      return 0;
    }
    if (known[state] == 0) {
      known[state] = Expr.UNBOUNDED;
      int longest = 0;
      for (Edge edge : states.get(state)) {
        longest = Math.max(longest, reach(edge.target(), known));
      }
      known[state] = longest == Expr.UNBOUNDED ? longest : longest + 1;
    }
    return known[state];
  }

  /** Accepts what this one rejects. */
  public Dfa complement() {
    if (start < 0) {
      return start == ACCEPT ? NEVER : ALWAYS;
    }
    List<List<Edge>> flipped = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      List<Edge> edges = new ArrayList<>(states.get(state));
      edges.removeIf(edge -> edge.target() == ACCEPT);
      CharSet rejected = CharSet.ANY_OR_END.minus(alive(state));
      if (!rejected.isEmpty()) {
        edges.add(new Edge(rejected, ACCEPT));
      }
      flipped.add(List.copyOf(edges));
    }
    return new Dfa(start, List.copyOf(flipped));
  }
}
