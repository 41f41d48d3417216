package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Key;
import dev.phipeg.processor.proof.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The frontier of a search for a text (A*): it hands out the most promising way so far, and each
 * point of the search only so often.
 *
 * @param <W> where the walks of the search stand
 */
final class BestFirst<W> {
  /** In place of a symbol, for a step that consumes nothing. */
  static final int SILENT = -1;

  private static final int STEPS_TO_MISSPELL = 10_000;

  /**
   * @param symbol what the step to it consumed
   * @param length the characters so far
   * @param cost those of them that count
   */
  record Node<W>(
      W walk,
      int symbol,
      int length,
      int cost,
      int estimate,
      int serial,
      @Nullable Node<W> parent) {
    /** From the first node to this one. */
    List<Node<W>> trail() {
      Deque<Node<W>> nodes = new ArrayDeque<>();
      for (Node<W> node = this; node != null; node = node.parent()) {
        nodes.push(node);
      }
      return List.copyOf(nodes);
    }

    /**
     * None if two halves of a surrogate pair, chosen one by one, would be read as one character.
     */
    Optional<String> symbols() {
      StringBuilder text = new StringBuilder();
      trail().stream()
          .mapToInt(Node::symbol)
          .filter(BestFirst::isCharacter)
          .forEach(text::appendCodePoint);
      return Optional.of(text.toString())
          .filter(all -> all.codePointCount(0, all.length()) == length);
    }

    /** The words of its symbols. Finding that there are none may take a search of its own. */
    Optional<List<Spelling.Word>> words(Spelling spelling, Budget budget) {
      Optional<List<Spelling.Word>> words = symbols().flatMap(spelling::words);
      budget.spend(trail().size() + (words.isEmpty() ? STEPS_TO_MISSPELL : 0));
      return words;
    }

    /** The steps that one of the walks has taken up to here. */
    @SuppressWarnings("ReferenceEquality") // A walk has moved just if its point is a new object.
    List<Reading.Step> steps(Function<W, Point> side) {
      List<Reading.Step> steps = new ArrayList<>();
      Point previous = null;
      int position = 0;
      for (Node<W> node : trail()) {
        position += isCharacter(node.symbol()) ? Character.charCount(node.symbol()) : 0;
        Point point = side.apply(node.walk());
        if (point != previous) {
          steps.add(new Reading.Step(point.state(), point.stack().depth, position));
        }
        previous = point;
      }
      return steps;
    }

    /** The last node on the way here that passes a test. The first must pass it. */
    Node<W> last(Predicate<W> test) {
      Node<W> node = this;
      while (!test.test(node.walk())) {
        node = Objects.requireNonNull(node.parent());
      }
      return node;
    }
  }

  private final PriorityQueue<Node<W>> pending;
  private final Map<Key, Integer> visits = new HashMap<>();
  private final int maxVisits;
  private int serial;

  /** Of ways that promise the same, it takes up the newest first, or else the oldest. */
  BestFirst(int maxVisits, boolean newestFirst) {
    this.maxVisits = maxVisits;
    this.pending =
        new PriorityQueue<>(
            (a, b) ->
                a.estimate() != b.estimate()
                    ? a.estimate() - b.estimate()
                    : a.cost() != b.cost()
                        ? b.cost() - a.cost()
                        : a.length() != b.length()
                            ? a.length() - b.length()
                            : newestFirst ? b.serial() - a.serial() : a.serial() - b.serial());
  }

  static boolean isCharacter(int symbol) {
    return symbol != SILENT && symbol != CharSet.END;
  }

  void add(@Nullable Node<W> parent, W walk, int symbol, int cost, int estimate) {
    int length = (parent == null ? 0 : parent.length()) + (isCharacter(symbol) ? 1 : 0);
    pending.add(new Node<>(walk, symbol, length, cost, estimate, serial++, parent));
  }

  /** The next way that has reached its goal. It expands the others on its way. */
  Optional<Node<W>> next(Predicate<W> goal, Function<W, Key> key, Consumer<Node<W>> expand) {
    while (!pending.isEmpty()) {
      Node<W> node = pending.remove();
      if (goal.test(node.walk())) {
        return Optional.of(node);
      } else if (visits.merge(key.apply(node.walk()), 1, Integer::sum) <= maxVisits) {
        expand.accept(node);
      }
    }
    return Optional.empty();
  }
}
