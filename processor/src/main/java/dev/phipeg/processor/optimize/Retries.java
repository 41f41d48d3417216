package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the rules whose value an attempt builds first, and what is tried in its place then builds
 * again, as the last statement in {@code (statement ';')* statement}. Only speed depends on it, so
 * it looks no farther than the attempt's own production for what is tried instead.
 */
final class Retries {
  private final Core core;
  private final Firsts firsts;
  private final Predicate<Term> loops;
  private final Set<String> retried = new HashSet<>();

  Retries(Core core) {
    this.core = core;
    this.firsts = new Firsts(core);
    CallGraph calls = CallGraph.of(core);
    this.loops =
        CallGraph.reaching(
            core,
            term ->
                (term instanceof Term.Repeat loop && MemoSelection.isLong(loop))
                    || (term instanceof Term.Call call && calls.isRecursive(call.name())));
    core.productions().forEach(production -> find(production.body(), Set.of()));
  }

  /** Its match can be long, and is never empty. */
  boolean isRetried(String production) {
    return retried.contains(production);
  }

  /** The second argument has the rules that can be called right after the term. */
  private void find(Term term, Set<String> after) {
    if (!term.contains(Term.Attempt.class::isInstance)) {
      return;
    }
    Set<String> instead = term instanceof Term.Choice ? new HashSet<>() : new HashSet<>(after);
    List<Term> children = term.children();
    for (int i = children.size() - 1; i >= 0; i--) {
      Term child = children.get(i);
      if (child instanceof Term.Attempt) {
        Set<String> seen = new HashSet<>();
        walkStart(child, name -> seen.add(name) && !(instead.contains(name) && note(name)));
      }
      find(child, term instanceof Term.Seq ? instead : after);
      if (term instanceof Term.Seq && !firsts.mayBeEmpty(child)) {
        instead.clear();
      }
      walkStart(child, instead::add);
    }
  }

  private boolean note(String name) {
    Production production = core.get(name);
    boolean whole =
        production.role() == Production.Role.RULE || production.role() == Production.Role.CHAIN;
    boolean worth = whole && !firsts.mayBeEmpty(production.body()) && loops.test(production.body());
    if (worth) {
      retried.add(name);
    }
    return worth;
  }

  /** Visits what a term can call at its start, and looks into each that the visitor asks for. */
  private void walkStart(Term term, Predicate<String> visitor) {
    if (term instanceof Term.Call call) {
      if (visitor.test(call.name())) {
        walkStart(core.callee(call).body(), visitor);
      }
    } else if (!(term instanceof Term.Look)) {
      for (Term child : term.leadingChildren(firsts::mayBeEmpty)) {
        walkStart(child, visitor);
      }
    }
  }
}
