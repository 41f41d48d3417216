package dev.phipeg.processor.report;

import static java.util.stream.Collectors.groupingBy;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Follows;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
  private final Follows<BitSet> follows;

  /** The productions that stand for all of a rule, by its name. */
  private final Map<String, List<Production>> copies;

  TerminalSets(Core core) {
    this.core = core;
    this.copies =
        core.productions().stream()
            .filter(
                each -> each.role() == Production.Role.RULE || each.role() == Production.Role.CHAIN)
            .collect(groupingBy(Production::binding));
    for (String special : List.of("empty text", "end of text", "anything")) {
      index(Kind.SPECIAL, special);
    }
    CallGraph.of(core).settle(name -> grow(firsts, name, first(core.get(name).body())));
    this.follows = new Follows<>(core, new Sets());
  }

  List<Terminal> first(Rule rule) {
    return sorted(of(firsts, rule.name()));
  }

  /** Empty if no start rule reaches it. */
  List<Terminal> follow(Rule rule) {
    BitSet follow = new BitSet();
    for (Production copy : copies.getOrDefault(rule.name(), List.of())) {
      follows.of(copy.name()).ifPresent(follow::or);
    }
    return sorted(follow.get(ANYTHING) ? only(ANYTHING) : follow);
  }

  private List<Terminal> sorted(BitSet set) {
    return set.stream()
        .mapToObj(terminals::get)
        .sorted(Comparator.comparing(Terminal::kind).thenComparing(Terminal::name))
        .toList();
  }

  private BitSet first(Term term) {
    return term.accept(new First());
  }

  private final class First implements Term.MatchVisitor<BitSet> {
    @Override
    public BitSet text(Term.Text text) {
      return only(index(Kind.TEXT, Printer.quote(text.text())));
    }

    @Override
    public BitSet chars(Term.Chars chars) {
      return only(index(Kind.TEXT, chars.label()));
    }

    @Override
    public BitSet word(Term.Word word) {
      boolean anyCase = word.place().text().replaceAll("[\\s)]", "").endsWith("i");
      return only(index(Kind.TEXT, word.label() + (anyCase ? "i" : "")));
    }

    @Override
    public BitSet call(Term.Call call) {
      BitSet inside = core.isSkip(call) ? only(EMPTY) : of(firsts, call.name());
      return core.callee(call).isToken()
          ? union(only(index(Kind.TOKEN, call.name())), inside.get(0, EMPTY + 1))
          : inside;
    }

    @Override
    public BitSet seq(Term.Seq seq) {
      BitSet all = only(EMPTY);
      for (Term item : seq.items()) {
        all = all.get(EMPTY) ? then(all, first(item)) : all;
      }
      return all;
    }

    @Override
    public BitSet choice(Term.Choice choice) {
      BitSet all = new BitSet();
      choice.alternatives().forEach(alternative -> all.or(first(alternative)));
      return all;
    }

    @Override
    public BitSet repeat(Term.Repeat loop) {
      return loop.min() == 0 ? union(first(loop.body()), only(EMPTY)) : first(loop.body());
    }

    @Override
    public BitSet except(Term.Except except) {
      return first(except.body());
    }

    @Override
    public BitSet look(Term.Look look) {
      return only(EMPTY);
    }

    @Override
    public BitSet guard(Term.Guard guard) {
      return only(EMPTY);
    }

    @Override
    public BitSet level(Term.Level level) {
      return only(EMPTY);
    }
  }

  private final class Sets implements Follows.Domain<BitSet> {
    @Override
    public BitSet end(String start) {
      return only(END);
    }

    @Override
    public BitSet anything() {
      return only(ANYTHING);
    }

    @Override
    public BitSet union(BitSet a, BitSet b) {
      return TerminalSets.union(a, b);
    }

    @Override
    public BitSet before(Term term, BitSet follow) {
      return then(first(term), follow);
    }

    /** What is skipped may stand before any terminal. */
    @Override
    public List<BitSet> ofChildren(Term term, BitSet follow) {
      List<BitSet> all = new ArrayList<>(Follows.Domain.super.ofChildren(term, follow));
      for (int i = 0; i < all.size(); i++) {
        if (core.isSkip(term.children().get(i))) {
          all.set(i, anything());
        }
      }
      return all;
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
