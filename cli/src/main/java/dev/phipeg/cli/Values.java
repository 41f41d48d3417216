package dev.phipeg.cli;

import dev.phipeg.processor.notation.Printer;
import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.Source;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows what a parser gives. */
final class Values {
  private static final int LONGEST_IN_LINE = 72;
  private static final int DEEPEST_INDENT = 60;

  /** A value, with the name that its parent has for it. */
  private record Entry(String label, @Nullable Object value, int depth) {}

  private Values() {}

  /** A piece to a line, with its place. */
  static String pieces(List<Node> pieces, Source text) {
    return pieces.stream()
        .map(
            piece ->
                text.line(piece.span().start())
                    + ":"
                    + text.column(piece.span().start())
                    + " "
                    + piece)
        .collect(Collectors.joining("\n"));
  }

  /** Records and lists as an indented tree, like a {@link Node}. It does not recurse. */
  static String tree(Object root) {
    StringJoiner out = new StringJoiner("\n");
    Deque<Entry> pending = new ArrayDeque<>(List.of(new Entry("", root, 0)));
    while (!pending.isEmpty()) {
      Entry entry = pending.pop();
      Object value = unwrapped(entry.value());
      String indent = "  ".repeat(Math.min(entry.depth(), DEEPEST_INDENT));
      List<Entry> children = children(value, entry.depth() + 1);
      String flat =
          children.stream().allMatch(child -> isLeaf(child.value())) ? flat(value, children) : "";
      if (children.isEmpty() || (!flat.isEmpty() && flat.length() <= LONGEST_IN_LINE)) {
        out.add(indent + entry.label() + flat.replace("\n", "\n" + indent));
      } else {
        out.add(
            indent
                + entry.label()
                + (value instanceof Record
                    ? value.getClass().getSimpleName()
                    : "[" + children.size() + "]"));
        for (int i = children.size() - 1; i >= 0; i--) {
          pending.push(children.get(i));
        }
      }
    }
    return out.toString();
  }

  private static @Nullable Object unwrapped(@Nullable Object value) {
    return value instanceof Optional<?> optional && optional.isPresent() ? optional.get() : value;
  }

  private static boolean isLeaf(@Nullable Object value) {
    Object inner = unwrapped(value);
    return !(inner instanceof Record || inner instanceof Node) && children(inner, 0).isEmpty();
  }

  private static List<Entry> children(@Nullable Object value, int depth) {
    if (value instanceof Record record) {
      return Stream.of(record.getClass().getRecordComponents())
          .map(component -> new Entry(component.getName() + ": ", read(component, record), depth))
          .toList();
    }
    return value instanceof Collection<?> items
        ? items.stream().map(item -> new Entry("", item, depth)).toList()
        : List.of();
  }

  private static @Nullable Object read(RecordComponent component, Record record) {
    try {
      component.getAccessor().setAccessible(true);
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      return e;
    }
  }

  private static String flat(@Nullable Object value, List<Entry> leaves) {
    String inside =
        leaves.stream()
            .map(leaf -> leaf.label() + flat(unwrapped(leaf.value()), List.of()))
            .collect(Collectors.joining(", "));
    if (value instanceof Record) {
      return value.getClass().getSimpleName() + "(" + inside + ")";
    } else if (value instanceof Collection) {
      return "[" + inside + "]";
    } else if (value instanceof CharSequence || value instanceof Character) {
      return '"'
          + Printer.visible(value.toString().replace("\\", "\\\\").replace("\"", "\\\""))
          + '"';
    }
    return value instanceof Optional ? "none" : String.valueOf(value);
  }
}
