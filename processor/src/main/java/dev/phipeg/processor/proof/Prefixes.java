package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Cheap reasons why two terms never both match at one place, which spare a search. */
public final class Prefixes {
  private static final int MAX_LENGTH = 32;
  private static final Prefix UNKNOWN = new Prefix(List.of(), false);
  private static final Prefix EMPTY = new Prefix(List.of(), true);

  /** The characters that every match starts with, and whether no match has any more. */
  private record Prefix(List<CharSet> sets, boolean whole) {}

  private final Core core;
  private final IdentityHashMap<Term, Prefix> known = new IdentityHashMap<>();
  private final Map<String, Map<String, List<Term.Word>>> reserved = new HashMap<>();

  Prefixes(Core core) {
    this.core = core;
  }

  /** Whether their matches always differ in one of the first characters. */
  public boolean differ(Term a, Term b) {
    List<CharSet> first = of(a).sets();
    List<CharSet> second = of(b).sets();
    for (int i = 0; i < first.size() && i < second.size(); i++) {
      if (!first.get(i).intersects(second.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether one starts with {@code !x}, and the other with {@code x} or {@code &x}. */
  public boolean contradict(Term a, Term b) {
    return denies(a, b) || denies(b, a);
  }

  /** Whether a production starts by ruling words out, as an identifier does its keywords. */
  boolean reservesWords(Production production) {
    return !reserved(production).isEmpty();
  }

  /** Whether this is one of those words. */
  boolean reserves(Production production, Term.Word word) {
    return reserved(production).getOrDefault(word.label(), List.of()).stream()
        .anyMatch(each -> Terms.same(each.body(), word.body()));
  }

  private Map<String, List<Term.Word>> reserved(Production production) {
    return reserved.computeIfAbsent(
        production.name(),
        name -> {
          Map<String, List<Term.Word>> words = new HashMap<>();
          List<Term> items = Terms.items(production.body());
          if (!items.isEmpty() && items.get(0) instanceof Term.Look look && !look.positive()) {
            for (Term each :
                look.body() instanceof Term.Choice choice
                    ? choice.alternatives()
                    : List.of(look.body())) {
              if (each instanceof Term.Word word) {
                words.computeIfAbsent(word.label(), key -> new ArrayList<>()).add(word);
              }
            }
          }
          return words;
        });
  }

  private boolean denies(Term denier, Term other) {
    for (Term item : Terms.items(denier)) {
      if (!(item instanceof Term.Look look)) {
        return false;
      } else if (!look.positive() && startsWith(other, look.body())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a match of the term shows, by its very form, that {@code start} has one too. */
  public boolean startsWith(Term term, Term start) {
    List<Term> wanted = Terms.items(Terms.withoutValues(start));
    List<Term> items = Terms.items(Terms.withoutValues(term));
    for (int i = 0; i < items.size(); i++) {
      if (Terms.same(wanted, items.subList(i, Math.min(items.size(), i + wanted.size())))) {
        return true;
      } else if (!(items.get(i) instanceof Term.Look look)) {
        return false;
      } else if (look.positive() && startsWith(look.body(), start)) {
        return true;
      }
    }
    return false;
  }

  private Prefix of(Term term) {
    Prefix prefix = known.get(term);
    if (prefix == null) {
      known.put(term, UNKNOWN);
      prefix = term.accept(new PrefixOf());
      if (prefix.sets().size() > MAX_LENGTH) {
        prefix = new Prefix(prefix.sets().subList(0, MAX_LENGTH), false);
      }
      known.put(term, prefix);
    }
    return prefix;
  }

  private final class PrefixOf implements Term.MatchVisitor<Prefix> {
    @Override
    public Prefix text(Term.Text text) {
      return new Prefix(
          text.text().codePoints().limit(MAX_LENGTH + 1).mapToObj(CharSet::of).toList(), true);
    }

    @Override
    public Prefix chars(Term.Chars chars) {
      return new Prefix(List.of(chars.set()), true);
    }

    @Override
    public Prefix call(Term.Call call) {
      return of(core.callee(call).body());
    }

    @Override
    public Prefix seq(Term.Seq seq) {
      return concatenate(seq.items(), true);
    }

    @Override
    public Prefix choice(Term.Choice choice) {
      return choice.alternatives().stream()
          .map(Prefixes.this::of)
          .reduce(Prefixes::merge)
          .orElseThrow();
    }

    @Override
    public Prefix repeat(Term.Repeat loop) {
      int copies = Math.min(loop.min(), MAX_LENGTH);
      return concatenate(Collections.nCopies(copies, loop.body()), copies == loop.max());
    }

    @Override
    public Prefix look(Term.Look look) {
      return EMPTY;
    }

    @Override
    public Prefix except(Term.Except except) {
      return of(except.body());
    }

    @Override
    public Prefix guard(Term.Guard guard) {
      return EMPTY;
    }

    @Override
    public Prefix level(Term.Level level) {
      return EMPTY;
    }
  }

  private Prefix concatenate(List<Term> items, boolean nothingFollows) {
    List<CharSet> sets = new ArrayList<>();
    for (Term item : items) {
      sets.addAll(of(item).sets());
      if (!of(item).whole() || sets.size() > MAX_LENGTH) {
        return new Prefix(sets, false);
      }
    }
    return new Prefix(sets, nothingFollows);
  }

  private static Prefix merge(Prefix a, Prefix b) {
    List<CharSet> sets = new ArrayList<>();
    for (int i = 0; i < a.sets().size() && i < b.sets().size(); i++) {
      sets.add(a.sets().get(i).union(b.sets().get(i)));
    }
    return new Prefix(sets, a.whole() && b.whole() && a.sets().size() == b.sets().size());
  }
}
