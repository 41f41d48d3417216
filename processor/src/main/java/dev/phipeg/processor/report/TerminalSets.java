package dev.phipeg.processor.report;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * FIRST and FOLLOW of each rule, in terminals: literals, classes and tokens. Skip is not counted,
 * and predicates are taken to hold, so a set may be too large. Left recursion does no harm.
 */
final class TerminalSets {
  /** A member of a set, under the name that it is shown by. */
  record Terminal(Kind kind, String name) {}

  enum Kind {
    TOKEN,
    TEXT,
    /** The empty text, the end of the text, or anything at all. */
    SPECIAL
  }

  private static final int EMPTY = 0;
  private static final int END = 1;
  private static final int ANYTHING = 2;

  private final Core core;
  private final List<Terminal> terminals = new ArrayList<>();
  private final Map<Terminal, Integer> indexes = new HashMap<>();
  private final Map<String, BitSet> firsts = new HashMap<>();
  private final Map<String, BitSet> follows = new HashMap<>();
  private final Set<String> pending = new LinkedHashSet<>();

  TerminalSets(Core core) {
    this.core = core;
    for (String special : List.of("empty text", "end of text", "anything")) {
      index(Kind.SPECIAL, special);
    }
    CallGraph.of(core).settle(name -> grow(firsts, name, first(core.get(name).body())));
    core.starts().forEach(start -> addFollow(start, only(END)));
    while (!pending.isEmpty()) {
      String name = pending.iterator().next();
      pending.remove(name);
      pass(core.get(name).body(), (BitSet) of(follows, name).clone());
    }
  }

  List<Terminal> first(Rule rule) {
    return sorted(of(firsts, rule.name()));
  }

  /** Empty if no start rule reaches it. */
  List<Terminal> follow(Rule rule) {
    BitSet follow = union(of(follows, rule.name()), of(follows, rule.name() + "#tight"));
    return sorted(follow.get(ANYTHING) ? only(ANYTHING) : follow);
  }

  private List<Terminal> sorted(BitSet set) {
    return set.stream()
        .mapToObj(terminals::get)
        .sorted(Comparator.comparing(Terminal::kind).thenComparing(Terminal::name))
        .toList();
  }

  private BitSet first(Term term) {
    if (term instanceof Term.Text text) {
      return only(index(Kind.TEXT, Printer.quote(text.text())));
    } else if (term instanceof Term.Chars chars) {
      return only(index(Kind.TEXT, chars.label()));
    } else if (term instanceof Term.Word word) {
      boolean anyCase = word.place().text().replaceAll("[\\s)]", "").endsWith("i");
      return only(index(Kind.TEXT, word.label() + (anyCase ? "i" : "")));
    } else if (term instanceof Term.Call call && !core.isSkip(call)) {
      BitSet inside = of(firsts, call.name());
      return core.callee(call).isToken()
          ? union(only(index(Kind.TOKEN, call.name())), inside.get(0, EMPTY + 1))
          : inside;
    } else if (term instanceof Term.Choice choice) {
      BitSet all = new BitSet();
      choice.alternatives().forEach(alternative -> all.or(first(alternative)));
      return all;
    } else if (term instanceof Term.Repeat loop && loop.min() == 0) {
      return union(first(loop.body()), only(EMPTY));
    }
    BitSet all = only(EMPTY);
    for (Term item : term instanceof Term.Look ? List.<Term>of() : term.children()) {
      all = all.get(EMPTY) ? then(all, first(item)) : all;
    }
    return all;
  }

  /** Hands what can follow a term on to the calls in it. */
  private void pass(Term term, BitSet follow) {
    if (term instanceof Term.Call call) {
      addFollow(call.name(), core.isSkip(call) ? only(ANYTHING) : follow);
    } else if (term instanceof Term.Seq seq) {
      BitSet after = follow;
      for (int i = seq.items().size() - 1; i >= 0; i--) {
        pass(seq.items().get(i), after);
        after = then(first(seq.items().get(i)), after);
      }
    } else if (term instanceof Term.Repeat loop && loop.max() > 1) {
      pass(loop.body(), union(then(first(loop.body()), follow), follow));
    } else {
      BitSet after = term instanceof Term.Look ? only(ANYTHING) : follow;
      term.children().forEach(child -> pass(child, after));
    }
  }

  private void addFollow(String name, BitSet more) {
    if (grow(follows, name, more)) {
      pending.add(name);
    }
  }

  private static boolean grow(Map<String, BitSet> sets, String name, BitSet more) {
    BitSet known = of(sets, name);
    int before = known.cardinality();
    known.or(more);
    return known.cardinality() > before;
  }

  private static BitSet of(Map<String, BitSet> sets, String name) {
    return sets.computeIfAbsent(name, key -> new BitSet());
  }

  private static BitSet then(BitSet first, BitSet next) {
    if (!first.get(EMPTY)) {
      return first;
    }
    BitSet both = union(first, next);
    both.set(EMPTY, next.get(EMPTY));
    return both;
  }

  private static BitSet union(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }

  private static BitSet only(int index) {
    BitSet set = new BitSet();
    set.set(index);
    return set;
  }

  private int index(Kind kind, String name) {
    return indexes.computeIfAbsent(
        new Terminal(kind, name),
        terminal -> {
          terminals.add(terminal);
          return terminals.size() - 1;
        });
  }
}
