package dev.phipeg.processor.bind;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Yield;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds and rewrites the parts of an expression that a slot is bound to. */
final class Regions {
  private Regions() {}

  /**
   * The children that take text: all but the body of a predicate and what a difference excludes.
   */
  private static List<Expr> consuming(Expr expr) {
    return expr instanceof Expr.Lookahead
        ? List.of()
        : expr instanceof Expr.Except except ? List.of(except.body()) : expr.children();
  }

  private static Expr mapConsuming(Expr expr, UnaryOperator<Expr> change) {
    return expr instanceof Expr.Except except
        ? new Expr.Except(change.apply(except.body()), except.excluded(), except.place())
        : consuming(expr).isEmpty() ? expr : expr.mapChildren(change);
  }

  /** The labels on parts that take text, as they are written. */
  static List<Expr.Labeled> labels(Expr expr) {
    List<Expr.Labeled> labels = new ArrayList<>();
    if (expr instanceof Expr.Labeled label) {
      labels.add(label);
    }
    consuming(expr).forEach(child -> labels.addAll(labels(child)));
    return labels;
  }

  /** Changes the body of each label of a name. */
  static Expr mapLabeled(Expr expr, String name, UnaryOperator<Expr> change) {
    Expr inner = mapConsuming(expr, child -> mapLabeled(child, name, change));
    return inner instanceof Expr.Labeled label && label.label().equals(name)
        ? inner.mapChildren(change)
        : inner;
  }

  /** Changes each call, but for those in predicates and separators, and perhaps in labels. */
  static Expr mapCalls(Expr expr, boolean intoLabels, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Ref) {
      return change.apply(expr);
    } else if (expr instanceof Expr.Labeled && !intoLabels) {
      return expr;
    } else if (expr instanceof Expr.Separated list) {
      return list.withItem(mapCalls(list.item(), intoLabels, change));
    }
    return mapConsuming(expr, child -> mapCalls(child, intoLabels, change));
  }

  /**
   * Binds the text of an expression: inside an {@code e?}, and around each item of a list.
   *
   * @param eachItem whether that goes for {@code e % s}, which otherwise gives its whole text
   */
  static Expr bindText(Expr expr, int slot, boolean eachItem) {
    if (!yieldsInParts(expr, eachItem)) {
      return text(expr, slot);
    } else if (expr instanceof Expr.Separated list) {
      return list.withItem(text(list.item(), slot));
    }
    return expr.mapChildren(
        body -> expr instanceof Expr.Repeat ? text(body, slot) : bindText(body, slot, eachItem));
  }

  /** Whether {@link #bindText} binds anything but the whole expression. */
  static boolean yieldsInParts(Expr expr, boolean eachItem) {
    return expr.bare() instanceof Expr.Repeat repeat
        ? repeat.min() == 0 && repeat.max() == 1
        : eachItem && expr.bare() instanceof Expr.Separated;
  }

  private static Expr text(Expr body, int slot) {
    return new Expr.Bound(slot, Yield.TEXT, body, body.place());
  }

  /** Whether an expression is a list in parentheses, as in {@code name:(word % '.')}. */
  static boolean isGroupedList(Expr expr) {
    return expr instanceof Expr.Bound bound
        ? isGroupedList(bound.body())
        : expr instanceof Expr.Separated list && list.place().start() < list.item().place().start();
  }

  /** Binds the text that no label covers, if that is one stretch of the outermost sequence. */
  static Optional<Expr> bindRest(Expr expr, int slot, boolean eachItem) {
    if (!(expr instanceof Expr.Sequence sequence)) {
      return Optional.empty();
    }
    List<Expr> items = sequence.items();
    int[] open = IntStream.range(0, items.size()).filter(i -> !isCovered(items.get(i))).toArray();
    if (open.length == 0) {
      return Optional.empty();
    }
    List<Expr> rest = items.subList(open[0], open[open.length - 1] + 1);
    if (rest.stream().anyMatch(item -> !labels(item).isEmpty())) {
      return Optional.empty();
    }
    Expr first = rest.get(0);
    Expr stretch =
        rest.size() == 1
            ? first
            : new Expr.Sequence(
                List.copyOf(rest), first.place().through(rest.get(rest.size() - 1).place()));
    List<Expr> bound = new ArrayList<>(items.subList(0, open[0]));
    bound.add(bindText(stretch, slot, eachItem));
    bound.addAll(items.subList(open[0] + rest.size(), items.size()));
    return Optional.of(new Expr.Sequence(List.copyOf(bound), sequence.place()));
  }

  /** Whether all the text that an expression takes is under labels. */
  private static boolean isCovered(Expr expr) {
    return expr instanceof Expr.Labeled
        || expr instanceof Expr.Lookahead
        || (!expr.children().isEmpty() && consuming(expr).stream().allMatch(Regions::isCovered));
  }
}
