package dev.phipeg.processor.optimize;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each production its two forms: one that only recognizes, and one that builds values. What
 * has no values is shared, and what a careful run must call on its own becomes a part.
 */
final class Specialization {
  private record Pair(Term match, Term build) {}

  final Map<String, Production> recognizers = new LinkedHashMap<>();
  final Map<String, Term> builders = new HashMap<>();

  /** For each part that is a counted loop, the part or production that is one round of it. */
  final Map<String, String> steps = new HashMap<>();

  /** The productions whose building form has a counted loop. */
  final Set<String> spending = new HashSet<>();

  private final MemoSelection memos;
  private final Parts parts;
  private final Set<String> copiedChains = new HashSet<>();
  private final Map<CharSet, String> classLoops = new HashMap<>();

  Specialization(Core core, MemoSelection memos, Parts parts) {
    this.memos = memos;
    this.parts = parts;
    Set<String> chains = new HashSet<>();
    for (Production production : core.productions()) {
      if (production.role() == Production.Role.CHAIN && !chains.add(production.binding())) {
        copiedChains.add(production.binding());
      }
    }
    for (Production production : core.productions()) {
      Pair pair = forms(production.body(), production);
      recognizers.put(production.name(), production.withBody(pair.match()));
      builders.put(production.name(), pair.build());
    }
  }

  private Pair forms(Term term, Production owner) {
    List<Pair> children = new ArrayList<>();
    term.children().forEach(child -> children.add(forms(child, owner)));
    Iterator<Pair> forMatch = children.iterator();
    Iterator<Pair> forBuild = children.iterator();
    Term match = term.mapChildren(child -> forMatch.next().match());
    Term build = term.mapChildren(child -> forBuild.next().build());
    boolean valued = Values.areIn(term);
    if (term instanceof Term.Capture || term instanceof Term.Push) {
      match = children.get(0).match();
    } else if (match instanceof Term.Seq seq) {
      match = Terms.seq(seq.items(), seq.place());
    } else if (match instanceof Term.Look look && !(look.body() instanceof Term.Text)) {
      match = look.mapChildren(body -> call(body, "ahead", owner));
    } else if (match instanceof Term.Attempt attempt && valued) {
      Term.Call probe = call(attempt.body(), "try", owner);
      match = new Term.Attempt(probe, attempt.probe(), term.place());
      Term body = children.get(0).build();
      boolean isPart = !(attempt.body() instanceof Term.Call);
      build = new Term.Attempt(isPart ? tried(body, probe, owner) : body, probe, term.place());
    } else if (match instanceof Term.Repeat loop && memos.isCounted(term)) {
      match = counted(loop, owner);
      if (valued) {
        spending.add(owner.name());
      }
    }
    return new Pair(match, valued ? build : match);
  }

  /** The copies of a chain have most operators in common, and can share them as parts. */
  private Term tried(Term build, Term.Call probe, Production owner) {
    if (!copiedChains.contains(owner.binding())
        || owner.role() != Production.Role.CHAIN
        || !(build instanceof Term.Seq)
        || build.contains(term -> term instanceof Term.Repeat)) {
      return build;
    }
    builders.put(probe.name(), build);
    return new Term.Capture(probe, Values.SHARED, Yield.VALUE, build.place());
  }

  private Term.Call call(Term body, String kind, Production owner) {
    if (body instanceof Term.Call call) {
      return call;
    }
    Production part = parts.cut(owner, kind, body);
    recognizers.put(part.name(), part);
    return new Term.Call(part.name(), body.place());
  }

  private Term counted(Term.Repeat loop, Production owner) {
    Place place = loop.place();
    Term body = loop.body() instanceof Term.Attempt attempt ? attempt.body() : loop.body();
    if (!loop.isUnbounded() || loop.min() > MemoSelection.FEW_ROUNDS) {
      return loopOf(body, call(body, "step", owner), loop.min(), loop.max(), owner);
    }
    String name = body instanceof Term.Chars chars ? classLoops.get(chars.set()) : null;
    Term once = body;
    if (name == null) {
      Term.Call step = call(body, "step", owner);
      once = body instanceof Term.Chars ? body : step;
      name = loopOf(body, step, 0, Expr.UNBOUNDED, owner).name();
      if (body instanceof Term.Chars chars) {
        classLoops.put(chars.set(), name);
      }
    }
    Term required =
        loop.min() == 0
            ? Terms.empty(place)
            : loop.min() == 1
                ? once
                : new Term.Repeat(once, loop.min(), loop.min(), Mode.ORDERED, place);
    return Terms.seq(List.of(required, new Term.Call(name, place)), place);
  }

  private Term.Call loopOf(Term body, Term.Call step, int min, int max, Production owner) {
    Place place = body.place();
    // It must never fail part of the way, or the work up to there would go uncounted.
    Term round =
        new Term.Attempt(body instanceof Term.Chars ? body : step, Terms.empty(place), place);
    Term.Call loop = call(new Term.Repeat(round, min, max, Mode.ORDERED, place), "loop", owner);
    steps.put(loop.name(), step.name());
    return loop;
  }
}
