package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Rewrites by laws that hold for every PEG: inlines small productions, and merges classes. */
final class Simplifier implements Term.Visitor<Term> {
  private static final int MAX_INLINED_TERMS = 24;

  private final Core core;
  private final CallGraph calls;
  private final Firsts firsts;
  private final Factoring factoring;
  private final Map<String, Term> bodies = new HashMap<>();

  private Simplifier(Core core) {
    this.core = core;
    this.calls = CallGraph.of(core);
    this.firsts = new Firsts(core);
    this.factoring = new Factoring(firsts);
  }

  static Core simplify(Core core, Predicate<String> replayed) {
    Simplifier simplifier = new Simplifier(core);
    return core.mapBodies(each -> replayed.test(each.name()) ? each.body() : simplifier.body(each))
        .reachable();
  }

  private Term body(Production production) {
    Term body = bodies.get(production.name());
    if (body == null) {
      body = simplify(production.body());
      bodies.put(production.name(), body);
    }
    return body;
  }

  private Term simplify(Term term) {
    return Values.takesCall(term, core) ? term : term.accept(this);
  }

  private Term simplifyChildren(Term term) {
    return term.mapChildren(this::simplify);
  }

  @Override
  public Term word(Term.Word word) {
    return simplify(word.body());
  }

  @Override
  public Term text(Term.Text text) {
    return Factoring.text(text.text(), text.place());
  }

  @Override
  public Term call(Term.Call call) {
    return inlined(call)
        .filter(
            body ->
                body instanceof Term.Chars
                    || (body instanceof Term.Text text && text.text().length() < 16))
        .orElse(call);
  }

  @Override
  public Term choice(Term.Choice choice) {
    return factoring.choice(simplifyChildren(choice).children(), choice.place());
  }

  /** A fresh copy of what a call stands for, where nothing depends on its being a call. */
  private Optional<Term> inlined(Term.Call call) {
    Production callee = core.callee(call);
    if (!callee.role().isWrittenRule() || calls.isRecursive(call.name())) {
      return Optional.empty();
    }
    List<Term> terms = new ArrayList<>();
    body(callee).walk(terms::add);
    return terms.size() > MAX_INLINED_TERMS
        ? Optional.empty()
        : Optional.of(Terms.withoutValues(body(callee)));
  }

  @Override
  public Term seq(Term.Seq seq) {
    Place place = seq.place();
    List<Term> items = new ArrayList<>();
    for (Term item : Terms.items(Terms.seq(simplifyChildren(seq).children(), place))) {
      Term merged = item;
      while (merged instanceof Term.Chars chars
          && !items.isEmpty()
          && items.get(items.size() - 1) instanceof Term.Guard guard
          && guard.dfa().reach() <= 1) {
        items.remove(items.size() - 1);
        merged = new Term.Chars(chars.set().intersect(guard.dfa().certain()), "", chars.place());
      }
      items.add(merged);
    }
    return Terms.seq(items, place);
  }

  @Override
  public Term repeat(Term.Repeat loop) {
    Place place = loop.place();
    Term body = simplify(loop.body());
    if (loop.max() == 1 && loop.min() == 1) {
      return body;
    } else if (loop.isUnbounded() && body instanceof Term.Call call) {
      body = inlined(call).filter(each -> each instanceof Term.Choice).orElse(body);
    }
    if (loop.isUnbounded() && loop.min() == 0 && body instanceof Term.Choice choice) {
      // (c / rest)* is c* (rest c*)*, which leaves the common case to a tight loop.
      CharSet earlier = CharSet.NONE;
      for (int i = 0; i < choice.alternatives().size(); i++) {
        Term alternative = choice.alternatives().get(i);
        Term chars =
            alternative instanceof Term.Repeat run && run.min() == 1 && run.isUnbounded()
                ? run.body()
                : alternative;
        if (chars instanceof Term.Chars set && !set.set().intersects(earlier)) {
          List<Term> rest = new ArrayList<>(choice.alternatives());
          rest.remove(i);
          Term step =
              Terms.seq(List.of(Terms.choice(rest, Mode.ORDERED, place), star(chars)), place);
          return Terms.seq(List.of(star(chars), star(step)), place);
        }
        earlier = earlier.union(firsts.of(alternative).any());
      }
    }
    return new Term.Repeat(body, loop.min(), loop.max(), Mode.ORDERED, place);
  }

  private static Term star(Term body) {
    return new Term.Repeat(body, 0, Expr.UNBOUNDED, Mode.ORDERED, body.place());
  }

  @Override
  public Term look(Term.Look look) {
    List<Term> items = new ArrayList<>(Terms.items(simplify(look.body())));
    while (!items.isEmpty() && firsts.isInfallible(items.get(items.size() - 1))) {
      items.remove(items.size() - 1);
    }
    Term body = Terms.seq(items, look.place());
    CharSet possible = firsts.of(body).any();
    if (firsts.certain(body).containsAll(possible)) {
      return new Term.Guard(
          Dfa.next(look.positive() ? possible : CharSet.ANY_OR_END.minus(possible)), look.place());
    }
    return new Term.Look(body, look.positive(), look.place());
  }

  @Override
  public Term chars(Term.Chars chars) {
    return chars;
  }

  @Override
  public Term guard(Term.Guard guard) {
    return guard;
  }

  @Override
  public Term level(Term.Level level) {
    return level;
  }

  @Override
  public Term except(Term.Except except) {
    return simplifyChildren(except);
  }

  @Override
  public Term capture(Term.Capture capture) {
    return simplifyChildren(capture);
  }

  @Override
  public Term push(Term.Push push) {
    return simplifyChildren(push);
  }

  @Override
  public Term attempt(Term.Attempt attempt) {
    return simplifyChildren(attempt);
  }
}
