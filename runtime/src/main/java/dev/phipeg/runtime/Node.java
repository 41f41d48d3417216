package dev.phipeg.runtime;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plain parse tree: one match of a rule, with the nodes of the rules that it called.
 *
 * <p>Nodes are immutable, and each keeps the whole parsed text in memory. A chain of operators can
 * make a tree deeper than the stack, so no method here recurses.
 */
public final class Node {
  private static final int HASHED_CHARS = 64;
  private static final int DEEPEST_INDENT = 60;

  private final String rule;
  private final String wholeText;
  private final int start;
  private final int end;
  private final List<Node> children;

  /** The caller gives an unmodifiable list, of nodes that lie between start and end. */
  Node(String rule, String wholeText, int start, int end, List<Node> children) {
    this.rule = rule;
    this.wholeText = wholeText;
    this.start = start;
    this.end = end;
    this.children = children;
  }

  /** An empty match stands after skipped text, which its parent leaves out; so it is moved in. */
  static Node of(String rule, String wholeText, int start, int end, List<Node> children) {
    Node last = children.isEmpty() ? null : children.get(children.size() - 1);
    boolean fits = last == null || last.end <= end;
    return new Node(rule, wholeText, start, end, fits ? children : movedTo(end, children));
  }

  private static List<Node> movedTo(int end, List<Node> nodes) {
    List<Node> moved = null;
    for (Node node : nodes) {
      boolean outside = node != null && node.start == node.end && node.start > end;
      moved =
          Parser.add(
              moved,
              outside
                  ? new Node(node.rule, node.wholeText, end, end, movedTo(end, node.children))
                  : node);
    }
    return Parser.list(moved);
  }

  /** {@return the name of the rule that matched} */
  public String rule() {
    return rule;
  }

  /** {@return the place of the match, without skipped text at either end} */
  public Span span() {
    return new Span(start, end);
  }

  /** {@return the matched text, without skipped text at either end} */
  public String text() {
    return wholeText.substring(start, end);
  }

  /** {@return an unmodifiable list of the nodes below this one, in the order of the text} */
  public List<Node> children() {
    return children;
  }

  /** Two nodes are equal when their rules, spans, texts and children are. */
  @Override
  public boolean equals(@Nullable Object other) {
    // The top's text covers that of all nodes below, so it is compared only once.
    if (!(other instanceof Node that)
        || !wholeText.regionMatches(start, that.wholeText, that.start, end - start)) {
      return false;
    }
    ArrayDeque<Node> pairs = new ArrayDeque<>();
    pairs.push(this);
    pairs.push(that);
    while (!pairs.isEmpty()) {
      Node a = pairs.pop();
      Node b = pairs.pop();
      if (a.start != b.start
          || a.end != b.end
          || !a.rule.equals(b.rule)
          || a.children.size() != b.children.size()) {
        return false;
      }
      for (int i = 0; i < a.children.size(); i++) {
        pairs.push(a.children.get(i));
        pairs.push(b.children.get(i));
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = (rule.hashCode() * 31 + start) * 31 + end;
    // A bounded part of the text, so that hashing every node of a deep tree takes linear time.
    for (int i = Math.max(start, end - HASHED_CHARS); i < end; i++) {
      hash = hash * 31 + wholeText.charAt(i);
    }
    return hash;
  }

  /**
   * Shows the tree, a node on each line with its rule and its text:
   *
   * <pre>
   * sum "1 + 23"
   *   number "1"
   *   number "23"
   * </pre>
   *
   * <p>The text of a node that has children is cut at 40 characters. Past 60 levels, the depth is
   * written as a number in place of more indentation.
   */
  @Override
  public String toString() {
    StringBuilder out = new StringBuilder();
    ArrayDeque<Iterator<Node>> path = new ArrayDeque<>();
    path.push(List.of(this).iterator());
    while (!path.isEmpty()) {
      if (path.element().hasNext()) {
        Node node = path.element().next();
        node.appendLine(out, path.size() - 1);
        path.push(node.children.iterator());
      } else {
        path.pop();
      }
    }
    return out.toString();
  }

  private void appendLine(StringBuilder out, int depth) {
    if (depth > 0) {
      out.append('\n').append("  ".repeat(Math.min(depth, DEEPEST_INDENT)));
    }
    if (depth > DEEPEST_INDENT) {
      out.append('(').append(depth).append(") ");
    }
    int limit = children.isEmpty() ? Integer.MAX_VALUE : Excerpt.REACH;
    out.append(rule)
        .append(" \"")
        .append(Excerpt.escaped(wholeText, start, end, limit))
        .append('"');
  }
}
