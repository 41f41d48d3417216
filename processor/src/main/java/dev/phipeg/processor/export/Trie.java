package dev.phipeg.processor.export;

import dev.phipeg.processor.ir.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A set of runs of terminals. An edge is the number of a terminal, so a class of characters is one
 * edge. Equal tries from one {@link Table} are one object, and share their branches.
 */
final class Trie {
  private record Shape(Map<Integer, Trie> edges, boolean ends) {}

  private record Operands(Trie a, Trie b, int depth) {}

  /** Makes tries. */
  static final class Table {
    private final Map<Shape, Trie> shapes = new HashMap<>();
    private final Map<Operands, Trie> unions = new HashMap<>();
    private final Map<Operands, Trie> products = new HashMap<>();
    private final Budget budget;

    Table(Budget budget) {
      this.budget = budget;
      shapes.put(new Shape(Map.of(), false), NONE);
      shapes.put(new Shape(Map.of(), true), EMPTY);
    }

    Trie edge(int terminal, Trie then) {
      return make(new TreeMap<>(Map.of(terminal, then)), false);
    }

    private Trie make(Map<Integer, Trie> edges, boolean ends) {
      budget.spend(1L + edges.size());
      return shapes.computeIfAbsent(new Shape(edges, ends), key -> new Trie(edges, ends));
    }

    Trie union(Trie a, Trie b) {
      if (a == b || a == OPEN || b == NONE) {
        return a;
      } else if (b == OPEN || a == NONE) {
        return b;
      }
      Operands key = new Operands(a, b, 0);
      Trie union = unions.get(key);
      if (union == null) {
        Map<Integer, Trie> edges = new TreeMap<>(a.edges);
        b.edges.forEach((terminal, then) -> edges.merge(terminal, then, this::union));
        union = make(edges, a.ends || b.ends);
        unions.put(key, union);
      }
      return union;
    }

    /** Each run of one followed by each of the other, cut off after {@code depth} terminals. */
    Trie concat(Trie a, Trie b, int depth) {
      if (a == NONE || b == NONE) {
        return NONE;
      } else if (a == OPEN || depth == 0) {
        return OPEN;
      }
      Operands key = new Operands(a, b, depth);
      Trie product = products.get(key);
      if (product == null) {
        Map<Integer, Trie> edges = new TreeMap<>();
        a.edges.forEach((terminal, then) -> edges.put(terminal, concat(then, b, depth - 1)));
        Trie rest = !a.ends ? NONE : b == EMPTY ? EMPTY : concat(b, EMPTY, depth);
        product = union(make(edges, false), rest);
        products.put(key, product);
      }
      return product;
    }
  }

  static final Trie NONE = new Trie(Map.of(), false);

  /** Just the empty run. */
  static final Trie EMPTY = new Trie(Map.of(), true);

  /** Where a run is cut off: anything may follow. */
  static final Trie OPEN = new Trie(Map.of(), false);

  /** In ascending order. */
  final Map<Integer, Trie> edges;

  /** Whether a run ends here, to be continued by what follows. */
  private final boolean ends;

  private Trie(Map<Integer, Trie> edges, boolean ends) {
    this.edges = edges;
    this.ends = ends;
  }
}
