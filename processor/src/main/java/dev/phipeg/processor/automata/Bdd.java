package dev.phipeg.processor.automata;

import dev.phipeg.processor.ir.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Boolean functions as reduced ordered decision diagrams, so that equal functions are one int. */
final class Bdd {
  static final int FALSE = 0;
  static final int TRUE = 1;

  private final Budget budget;
  private final List<Triple> nodes = new ArrayList<>();
  private final Map<Triple, Integer> unique = new HashMap<>();
  private final Map<Triple, Integer> selected = new HashMap<>();

  /** A node's variable and branches, or the three arguments of {@link #select}. */
  private record Triple(int test, int then, int otherwise) {
    // Written out because the generated methods are slow to start in a cold compiler.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Triple t
          && test == t.test
          && then == t.then
          && otherwise == t.otherwise;
    }

    @Override
    public int hashCode() {
      return (test * 92_821 + then) * 92_821 + otherwise;
    }
  }

  Bdd(Budget budget) {
    this.budget = budget;
    nodes.add(new Triple(-1, FALSE, FALSE));
    nodes.add(new Triple(-1, TRUE, TRUE));
  }

  int variable(int index) {
    return node(index, TRUE, FALSE);
  }

  int not(int f) {
    return select(f, FALSE, TRUE);
  }

  int and(int f, int g) {
    return select(f, g, FALSE);
  }

  int or(int f, int g) {
    return select(f, TRUE, g);
  }

  /** If {@code f} then {@code g} else {@code h}. Later variables stand nearer the root. */
  private int select(int f, int g, int h) {
    if (f <= TRUE || g == h) {
      return f == TRUE ? g : h;
    }
    if (g == TRUE && h == FALSE) {
      return f;
    }
    Triple key = new Triple(f, g, h);
    Integer known = selected.get(key);
    if (known == null) {
      budget.spend(1);
      int top = Math.max(nodes.get(f).test(), Math.max(nodes.get(g).test(), nodes.get(h).test()));
      known =
          node(
              top,
              select(branch(f, top, true), branch(g, top, true), branch(h, top, true)),
              select(branch(f, top, false), branch(g, top, false), branch(h, top, false)));
      selected.put(key, known);
    }
    return known;
  }

  private int branch(int f, int variable, boolean value) {
    Triple node = nodes.get(f);
    return node.test() != variable ? f : value ? node.then() : node.otherwise();
  }

  private int node(int variable, int then, int otherwise) {
    if (then == otherwise) {
      return then;
    }
    Triple node = new Triple(variable, then, otherwise);
    Integer known = unique.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }

  /** Replaces each variable by a function. */
  int compose(int f, IntUnaryOperator replacement) {
    return compose(f, replacement, new HashMap<>());
  }

  private int compose(int f, IntUnaryOperator replacement, Map<Integer, Integer> done) {
    if (f <= TRUE) {
      return f;
    }
    Integer known = done.get(f);
    if (known == null) {
      budget.spend(1);
      Triple node = nodes.get(f);
      int test = replacement.applyAsInt(node.test());
      known =
          select(
              test,
              test == FALSE ? FALSE : compose(node.then(), replacement, done),
              test == TRUE ? FALSE : compose(node.otherwise(), replacement, done));
      done.put(f, known);
    }
    return known;
  }

  /** The variables that a function depends on. */
  BitSet support(int f) {
    BitSet variables = new BitSet();
    collect(f, variables, new HashSet<>());
    return variables;
  }

  private void collect(int f, BitSet variables, Set<Integer> seen) {
    if (f > TRUE && seen.add(f)) {
      variables.set(nodes.get(f).test());
      collect(nodes.get(f).then(), variables, seen);
      collect(nodes.get(f).otherwise(), variables, seen);
    }
  }
}
