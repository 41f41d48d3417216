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

  /** A list, or else null for no child, or the only child: most nodes then need no list. */
  private final @Nullable Object children;

  /** The children lie between start and end, and a list of them is unmodifiable. */
  Node(String rule, String wholeText, int start, int end, @Nullable Object children) {
    this.rule = rule;
    this.wholeText = wholeText;
    this.start = start;
    this.end = end;
    this.children = children;
  }

  /**
   * An empty match stands after skipped text, which its parent leaves out; so it is moved in.
   * Nothing else may refer to a list of the children.
   */
  static Node of(String rule, String wholeText, int start, int end, @Nullable Object children) {
    Object last = children instanceof Items<?> items ? items.last() : children;
    boolean fits = children == null || (last instanceof Node node && node.end <= end);
    // Not among the arguments: after a call in there, each field would need a write barrier.
    Object inside = fits ? children : movedTo(end, children, children instanceof Items);
    return new Node(rule, wholeText, start, end, inside);
  }

  static List<Node> listOf(@Nullable Object children) {
    return children instanceof Node only ? new Items<>(only) : Parser.list(Parser.cast(children));
  }

  private static @Nullable Object movedTo(int end, @Nullable Object children, boolean inPlace) {
    if (children instanceof Node node && node.start == node.end && node.start > end) {
      Object inside = movedTo(end, node.children, false);
      return new Node(node.rule, node.wholeText, end, end, inside);
    } else if (children == null || children instanceof Node) {
      return children;
    }
    Items<@Nullable Node> nodes = inPlace ? Parser.cast(children) : Items.copyOf(listOf(children));
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (node != null && node.end <= end) {
        break;
      }
      nodes.replace(i, Parser.cast(movedTo(end, node, false)));
    }
    return nodes;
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
    return listOf(children);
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
      List<Node> below = a.children();
      List<Node> others = b.children();
      if (a.start != b.start
          || a.end != b.end
          || !a.rule.equals(b.rule)
          || below.size() != others.size()) {
        return false;
      }
      for (int i = 0; i < below.size(); i++) {
        pairs.push(below.get(i));
        pairs.push(others.get(i));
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
        path.push(node.children().iterator());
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
    int limit = children().isEmpty() ? Integer.MAX_VALUE : Excerpt.REACH;
    out.append(rule)
        .append(" \"")
        .append(Excerpt.escaped(wholeText, start, end, limit))
        .append('"');
  }
}
