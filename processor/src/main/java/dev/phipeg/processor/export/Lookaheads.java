package dev.phipeg.processor.export;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Follows;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * FIRST_k and FOLLOW_k of a grammar without values, in the terminals of an {@link Alphabet}.
 * Predicates are taken to hold and ordered decisions as checked, which only adds to a set. Anything
 * may follow a term that is merely tried, since it has to match wherever it can.
 */
final class Lookaheads implements Follows.Domain<Trie> {
  private final Core core;
  private final Alphabet alphabet;
  private final Trie.Table tries;
  private final Firsts firstCharacters;
  private final Budget budget;
  private final int k;
  private final Map<String, Trie> firstOfRules = new HashMap<>();
  private final Follows<Trie> follows;
  private final IdentityHashMap<Term, Trie> firsts = new IdentityHashMap<>();

  Lookaheads(Core core, Alphabet alphabet, int k, Budget budget) {
    this.core = core;
    this.alphabet = alphabet;
    this.tries = new Trie.Table(budget);
    this.firstCharacters = new Firsts(core);
    this.budget = budget;
    this.k = k;
    CallGraph.of(core).settle(this::updateFirst);
    this.follows = new Follows<>(core, this);
  }

  private boolean updateFirst(String name) {
    Term body = core.get(name).body();
    body.walk(firsts::remove);
    Trie first = first(body);
    return firstOfRules.put(name, first) != first;
  }

  Trie follow(String production) {
    return follows.of(production).orElse(Trie.NONE);
  }

  @Override
  public Trie end(String start) {
    return tries.edge(alphabet.end(core.get(start).body().place()), Trie.OPEN);
  }

  @Override
  public Trie anything() {
    return Trie.OPEN;
  }

  @Override
  public List<Trie> ofChildren(Term term, Trie follow) {
    budget.spend(1);
    List<Term> children = term.children();
    Trie[] follows = new Trie[children.size()];
    Arrays.fill(follows, term instanceof Term.Look ? Trie.OPEN : follow);
    if (term instanceof Term.Seq) {
      for (int i = children.size() - 2; i >= 0; i--) {
        // A terminal and its skip are one step back from what follows the skip.
        follows[i] =
            takesSkip(children, i + 1)
                ? before(letter(children, i + 1), follows[i + 2])
                : before(children.get(i + 1), follows[i + 1]);
      }
    } else if (term instanceof Term.Repeat loop) {
      int more = loop.isUnbounded() ? loop.max() : loop.max() - 1;
      boolean tried = loop.ordered() && loop.min() < loop.max();
      follows[0] = tried ? Trie.OPEN : before(copies(first(loop.body()), 0, more), follow);
    } else if (term instanceof Term.Choice choice && choice.ordered()) {
      CharSet later = CharSet.NONE;
      for (int i = children.size() - 1; i >= 0; i--) {
        CharSet own = firstCharacters.of(children.get(i)).any();
        follows[i] = own.intersects(later) ? Trie.OPEN : follow;
        later = later.union(own);
      }
    }
    return List.of(follows);
  }

  @Override
  public Trie before(Term term, Trie follow) {
    return before(first(term), follow);
  }

  private Trie before(Trie first, Trie follow) {
    return tries.concat(first, follow, k);
  }

  @Override
  public Trie union(Trie a, Trie b) {
    return tries.union(a, b);
  }

  private Trie first(Term term) {
    Trie first = firsts.get(term);
    if (first == null) {
      budget.spend(1);
      first = alphabet.isTerminal(term) ? terminal(term) : term.accept(new First());
      firsts.put(term, first);
    }
    return first;
  }

  private Trie terminal(Term term) {
    return term instanceof Term.Chars chars && chars.set().isEmpty()
        ? Trie.NONE
        : letter(List.of(term), 0);
  }

  private final class First implements Term.MatchVisitor<Trie> {
    @Override
    public Trie text(Term.Text text) {
      return terminal(text);
    }

    @Override
    public Trie chars(Term.Chars chars) {
      return terminal(chars);
    }

    @Override
    public Trie call(Term.Call call) {
      return firstOfRules.getOrDefault(call.name(), Trie.NONE);
    }

    @Override
    public Trie seq(Term.Seq seq) {
      Trie first = Trie.EMPTY;
      List<Term> items = seq.items();
      for (int i = 0; i < items.size(); i += takesSkip(items, i) ? 2 : 1) {
        first = before(first, takesSkip(items, i) ? letter(items, i) : first(items.get(i)));
      }
      return first;
    }

    @Override
    public Trie choice(Term.Choice choice) {
      return choice.alternatives().stream()
          .map(Lookaheads.this::first)
          .reduce(Trie.NONE, tries::union);
    }

    @Override
    public Trie repeat(Term.Repeat loop) {
      return copies(first(loop.body()), loop.min(), loop.max());
    }

    @Override
    public Trie except(Term.Except except) {
      return first(except.body());
    }

    @Override
    public Trie look(Term.Look look) {
      return Trie.EMPTY;
    }

    @Override
    public Trie guard(Term.Guard guard) {
      return Trie.EMPTY;
    }

    @Override
    public Trie level(Term.Level level) {
      return Trie.EMPTY;
    }
  }

  private boolean takesSkip(List<Term> items, int index) {
    return index + 1 < items.size()
        && alphabet.isTerminal(items.get(index))
        && !core.isSkip(items.get(index))
        && alphabet.isTerminal(items.get(index + 1))
        && core.isSkip(items.get(index + 1));
  }

  private Trie letter(List<Term> items, int index) {
    Term terminal = items.get(index);
    Term skip = takesSkip(items, index) ? items.get(index + 1) : Terms.empty(terminal.place());
    return tries.edge(alphabet.number(terminal, skip), k == 1 ? Trie.OPEN : Trie.EMPTY);
  }

  /** More than k copies add nothing that k terminals could show. */
  private Trie copies(Trie body, int min, int max) {
    Trie optional = tries.union(body, Trie.EMPTY);
    Trie all = Trie.EMPTY;
    for (int count = 0; count < Math.min(max, k); count++) {
      budget.spend(1);
      all = before(all, count < min ? body : optional);
    }
    return all;
  }
}
