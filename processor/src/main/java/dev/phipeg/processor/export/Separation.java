package dev.phipeg.processor.export;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Proves that no text begins with a run of each of two tries. That the runs differ is not enough,
 * since {@code '<'} and {@code '<='} are different terminals that match at one place. It errs by
 * finding no proof.
 */
final class Separation {
  private record Pair(Trie a, Trie b) {}

  /** A branch is given to the automata as a tree, which has to stay small. */
  private static final int MAX_BRANCHES = 5_000;

  private final Alphabet alphabet;
  private final Trie.Table tries;
  private final Firsts firsts;
  private final Automata automata;
  private final Budget budget;
  private final Map<Pair, Boolean> known = new HashMap<>();

  Separation(Core core, Alphabet alphabet, Budget budget) {
    this.alphabet = alphabet;
    this.tries = new Trie.Table(budget);
    this.firsts = new Firsts(core);
    this.automata = new Automata(core, firsts, budget);
    this.budget = budget;
  }

  boolean holds(Trie a, Trie b) {
    if (a == Trie.NONE || b == Trie.NONE) {
      return true;
    } else if (a == Trie.OPEN || b == Trie.OPEN) {
      return false;
    }
    Pair pair = new Pair(a, b);
    Boolean holds = known.get(pair);
    if (holds == null) {
      holds =
          a.edges.keySet().stream()
              .allMatch(x -> b.edges.keySet().stream().allMatch(y -> branchesDiffer(a, x, b, y)));
      known.put(pair, holds);
    }
    return holds;
  }

  private boolean branchesDiffer(Trie a, int x, Trie b, int y) {
    budget.spend(1);
    Trie afterX = Objects.requireNonNull(a.edges.get(x));
    Trie afterY = Objects.requireNonNull(b.edges.get(y));
    if (x == y) {
      return holds(afterX, afterY);
    } else if (alphabet.terminal(x) instanceof Term.Text one
        && alphabet.terminal(y) instanceof Term.Text other
        && !one.text().startsWith(other.text())
        && !other.text().startsWith(one.text())) {
      return true;
    }
    return !firsts.of(alphabet.terminal(x)).any().intersects(firsts.of(alphabet.terminal(y)).any())
        || neverBoth(tries.edge(x, Trie.OPEN), tries.edge(y, Trie.OPEN))
        || neverBoth(tries.edge(x, afterX), tries.edge(y, afterY));
  }

  private boolean neverBoth(Trie a, Trie b) {
    Boolean never = known.get(new Pair(a, b));
    if (never == null) {
      Place place = alphabet.terminal(a.edges.keySet().iterator().next()).place();
      Budget branches = budget.share(MAX_BRANCHES);
      List<Term> both =
          List.of(new Term.Look(spell(a, place, branches), true, place), spell(b, place, branches));
      never = automata.atLeast(Terms.seq(both, place), true).equals(Dfa.NEVER);
      known.put(new Pair(a, b), never);
    }
    return never;
  }

  private Term spell(Trie trie, Place place, Budget branches) {
    branches.spend(1);
    return alphabet.spell(trie, place, branch -> spell(branch, place, branches));
  }
}
