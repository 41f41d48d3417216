package dev.phipeg.processor.optimize;

import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Cuts up productions whose methods would be too large for HotSpot to compile. */
final class Splitter {
  /** HotSpot stops at 8,000 bytes. The sizes below are estimates, on the high side. */
  private static final int MAX_BYTES = 5_000;

  private static final int BYTES_PER_ALTERNATIVE = 60;

  /** Well within what one constant of a class file can hold. */
  private static final int MAX_LITERAL = 8_000;

  private final Parts parts;
  private final List<Production> productions = new ArrayList<>();
  private final IdentityHashMap<Term, Integer> sizes = new IdentityHashMap<>();

  private Splitter(Parts parts) {
    this.parts = parts;
  }

  static Core split(Core core, Parts parts) {
    Splitter splitter = new Splitter(parts);
    for (Production production : core.productions()) {
      // The loop of a chain stays in its method, which knows where the chain begins.
      Term body =
          production.role() == Production.Role.CHAIN && production.body() instanceof Term.Seq row
              ? row.mapChildren(item -> splitter.fit(item, production))
              : splitter.fit(production.body(), production);
      splitter.productions.add(production.withBody(body));
    }
    return new Core(splitter.productions, core.starts()).reachable();
  }

  private Term fit(Term written, Production owner) {
    if (written instanceof Term.Text text
        && text.text().codePointCount(0, text.text().length()) > MAX_LITERAL) {
      int half =
          text.text()
              .offsetByCodePoints(0, text.text().codePointCount(0, text.text().length()) / 2);
      return fit(
          new Term.Seq(
              List.of(
                  new Term.Text(text.text().substring(0, half), text.place()),
                  new Term.Text(text.text().substring(half), text.place())),
              text.place()),
          owner);
    }
    Term term = written.mapChildren(child -> fit(child, owner));
    while (size(term) > MAX_BYTES) {
      if (term instanceof Term.Seq || (term instanceof Term.Choice choice && choice.ordered())) {
        term = inGroups(term, owner);
      } else {
        term = term.mapChildren(child -> call(child, owner));
      }
    }
    return term;
  }

  private Term inGroups(Term term, Production owner) {
    List<Term> calls = new ArrayList<>();
    List<Term> group = new ArrayList<>();
    int size = 0;
    for (Term child : term.children()) {
      size += size(child) + BYTES_PER_ALTERNATIVE;
      if (size > MAX_BYTES && !group.isEmpty()) {
        calls.add(call(like(term, group), owner));
        group.clear();
        size = size(child) + BYTES_PER_ALTERNATIVE;
      }
      group.add(child);
    }
    calls.add(call(like(term, group), owner));
    return like(term, calls);
  }

  private static Term like(Term model, List<Term> children) {
    return model instanceof Term.Seq
        ? Terms.seq(children, model.place())
        : Terms.choice(children, Mode.ORDERED, model.place());
  }

  private Term call(Term body, Production owner) {
    Production part = parts.cut(owner, "part", body);
    productions.add(part);
    Term call = new Term.Call(part.name(), body.place());
    return Values.areIn(body)
        ? new Term.Capture(call, Values.SHARED, Yield.VALUE, body.place())
        : call;
  }

  private int size(Term term) {
    Integer known = sizes.get(term);
    if (known == null) {
      int size =
          term instanceof Term.Seq
              ? 0
              : term instanceof Term.Call ? 16 : term instanceof Term.Repeat ? 90 : 40;
      for (Term child : term.children()) {
        size += size(child) + (term instanceof Term.Choice ? BYTES_PER_ALTERNATIVE : 0);
      }
      known = size;
      sizes.put(term, size);
    }
    return known;
  }
}
