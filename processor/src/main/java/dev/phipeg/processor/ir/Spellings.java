package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Runs a token on all spellings of a word at once. It tells two spellings apart only where the
 * token does, and so takes one run for most words that ignore case.
 */
final class Spellings {
  private static final int MAX_STEPS = 200_000;

  /** Ends a run that has met a set with only some of the characters that may stand at an index. */
  private static final class Undetermined extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int index;
    private final transient CharSet set;

    Undetermined(int index, CharSet set) {
      super(null, null, false, false);
      this.index = index;
      this.set = set;
    }
  }

  private final Map<String, Rule> rules;
  private final List<CharSet> word;
  private final Budget budget;
  private final IdentityHashMap<Expr, BitSet[]> known = new IdentityHashMap<>();

  private Spellings(Map<String, Rule> rules, List<CharSet> word, Budget budget) {
    this.rules = rules;
    this.word = word;
    this.budget = budget;
  }

  /** Whether a token, keywords aside, matches some spelling of a literal whole. */
  static boolean matchWhole(Rule token, Expr.Literal literal, Map<String, Rule> rules) {
    try {
      return matchWhole(token, Characters.of(literal), rules, new Budget(MAX_STEPS));
    } catch (Budget.Exhausted e) {
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              literal.place(),
              "it takes over 200,000 steps to tell whether "
                  + token.name()
                  + " matches this literal",
              "Simplify that @Identifier token, or list the cases of a letter in one class."));
    }
  }

  private static boolean matchWhole(
      Rule token, List<CharSet> word, Map<String, Rule> rules, Budget budget) {
    try {
      return new Spellings(rules, word, budget)
          .ends(token.expr(), token, token.ordered(), 0)
          .get(word.size());
    } catch (Undetermined split) {
      CharSet all = word.get(split.index);
      List<CharSet> inside = new ArrayList<>(word);
      List<CharSet> outside = new ArrayList<>(word);
      inside.set(split.index, all.intersect(split.set));
      outside.set(split.index, all.minus(split.set));
      return matchWhole(token, inside, rules, budget) || matchWhole(token, outside, rules, budget);
    }
  }

  /** Left recursion, which is reported later, finds no match here. */
  private BitSet ends(Expr expr, Rule owner, boolean ordered, int start) {
    budget.spend(1);
    BitSet[] byStart = known.computeIfAbsent(expr, unused -> new BitSet[word.size() + 1]);
    if (byStart[start] == null) {
      byStart[start] = new BitSet();
      byStart[start] = expr.accept(new Ends(owner, ordered, start));
    }
    return byStart[start];
  }

  /** Where the matches of an expression from one index can end. */
  private final class Ends implements Expr.Visitor<BitSet> {
    private final Rule owner;
    private final boolean ordered;
    private final int start;

    Ends(Rule owner, boolean ordered, int start) {
      this.owner = owner;
      this.ordered = ordered;
      this.start = start;
    }

    @Override
    public BitSet literal(Expr.Literal literal) {
      return characters(Characters.of(literal));
    }

    @Override
    public BitSet charClass(Expr.CharClass chars) {
      return characters(List.of(chars.set()));
    }

    @Override
    public BitSet ref(Expr.Ref ref) {
      Rule callee = Objects.requireNonNull(rules.get(ref.name()));
      return ends(callee.expr(), callee, callee.ordered(), start);
    }

    @Override
    public BitSet sequence(Expr.Sequence sequence) {
      BitSet reached = only(start);
      for (Expr item : sequence.items()) {
        reached = after(reached, item);
      }
      return reached;
    }

    @Override
    public BitSet choice(Expr.Choice choice) {
      Optional<CharSet> single = Characters.single(choice, rules, rule -> true);
      if (single.isPresent()) {
        return characters(List.of(single.get()));
      }
      BitSet all = new BitSet();
      for (Expr alternative : choice.alternatives()) {
        if (all.isEmpty() || !ordered || choice.bar()) {
          all.or(of(alternative, start));
        }
      }
      return all;
    }

    @Override
    public BitSet repeat(Expr.Repeat loop) {
      BitSet all = new BitSet();
      BitSet reached = only(start);
      // Past so many rounds, each further one matches the empty text, and changes nothing.
      int last = Math.min(loop.max(), word.size() + 1);
      for (int count = 0; count < last; count++) {
        if (count >= loop.min()) {
          reached.stream()
              .filter(at -> !ordered || of(loop.body(), at).isEmpty())
              .forEach(all::set);
        }
        reached = after(reached, loop.body());
      }
      all.or(reached);
      return all;
    }

    @Override
    public BitSet separated(Expr.Separated list) {
      return of(list.expanded(), start);
    }

    @Override
    public BitSet lookahead(Expr.Lookahead look) {
      return of(look.body(), start).isEmpty() == look.positive() ? new BitSet() : only(start);
    }

    @Override
    public BitSet except(Expr.Except except) {
      BitSet kept = new BitSet();
      of(except.body(), start).stream()
          .filter(
              end ->
                  !new Spellings(rules, word.subList(0, end), budget)
                      .ends(except.excluded(), owner, !owner.options().lexer(), start)
                      .get(end))
          .forEach(kept::set);
      return kept;
    }

    @Override
    public BitSet labeled(Expr.Labeled labeled) {
      return of(labeled.body(), start);
    }

    @Override
    public BitSet bound(Expr.Bound bound) {
      return of(bound.body(), start);
    }

    private BitSet of(Expr expr, int at) {
      return ends(expr, owner, ordered, at);
    }

    private BitSet after(BitSet starts, Expr expr) {
      BitSet all = new BitSet();
      starts.stream().forEach(at -> all.or(of(expr, at)));
      return all;
    }

    private BitSet characters(List<CharSet> sets) {
      int at = start;
      for (CharSet set : sets) {
        if (at == word.size() || !set.intersects(word.get(at))) {
          return new BitSet();
        } else if (!set.containsAll(word.get(at))) {
          throw new Undetermined(at, set);
        }
        at++;
      }
      return only(at);
    }
  }

  private static BitSet only(int index) {
    BitSet set = new BitSet();
    set.set(index);
    return set;
  }
}
