package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The productions of a searched plan whose choices the search makes, and generated methods replay.
 * The others have only ordered decisions, and run as direct code, for the search too.
 */
final class Searched {
  /** The runtime records a wider choice as a choice of groups of this many. */
  private static final int WIDEST_CHOICE = 32;

  final Set<String> names;

  /** The direct productions that the search calls. */
  final List<String> entries = new ArrayList<>();

  private final Core core;

  /**
   * The test tells which productions recovery can give up, so that the search has to know their
   * calls.
   */
  Searched(Core core, Predicate<Production> recoverable) {
    this.core = core;
    CallGraph calls = CallGraph.of(core);
    Predicate<Production> needsSearch =
        each ->
            each.body().contains(Terms::isChecked)
                || each.role() == Production.Role.RECOVERY
                || recoverable.test(each);
    Set<String> callers = calls.callersOf(name -> needsSearch.test(core.get(name)));
    // A chain and its prefixed operands share the open levels.
    this.names =
        calls.callersOf(
            name ->
                callers.contains(name)
                    || (core.get(name).role() == Production.Role.PREFIXED
                        && core.get(name).body().contains(Term.Level.class::isInstance)));
    Set<String> called = new LinkedHashSet<>(core.starts());
    for (Production caller : core.productions()) {
      // To explain an error, the search goes into direct rules, but not into their tokens.
      calls.callees(caller.name()).stream()
          .filter(
              name ->
                  names.contains(caller.name())
                      || (!isLexical(caller) && isLexical(core.get(name))))
          .forEach(called::add);
    }
    called.stream()
        .filter(name -> !names.contains(name) && !isOneTerminal(core.get(name)))
        .forEach(entries::add);
  }

  private static boolean isLexical(Production production) {
    return production.isToken() || production.role() == Production.Role.SKIP;
  }

  /** The search matches such a token itself. */
  private static boolean isOneTerminal(Production production) {
    return production.isToken()
        && (production.body().bare() instanceof Term.Chars
            || production.body().bare() instanceof Term.Text);
  }

  /**
   * The grammar as it is written out. Each decision that is replayed has {@link Mode#PREFERRED},
   * and the entries are further starts.
   */
  Core forReplay() {
    Core replayed =
        core.mapBodies(
            each ->
                each.body()
                    .rewrite(names.contains(each.name()) ? Searched::replayed : Plan::ordered));
    Set<String> starts = new LinkedHashSet<>(core.starts());
    starts.addAll(entries);
    return new Core(replayed.productions(), List.copyOf(starts)).reachable();
  }

  /** A replay cannot fail, so it needs none of the tests. */
  private static Term replayed(Term term) {
    if (term instanceof Term.Look || term instanceof Term.Level) {
      return Terms.empty(term.place());
    } else if (term instanceof Term.Except || term instanceof Term.Word) {
      return term.children().get(0);
    } else if (term instanceof Term.Choice choice) {
      return inGroups(choice.alternatives(), choice.place());
    } else if (term instanceof Term.Repeat loop) {
      return new Term.Repeat(loop.body(), loop.min(), loop.max(), Mode.PREFERRED, loop.place());
    }
    return term instanceof Term.Seq seq ? Terms.seq(seq.items(), seq.place()) : term;
  }

  private static Term inGroups(List<Term> alternatives, Place place) {
    if (alternatives.size() <= WIDEST_CHOICE) {
      return new Term.Choice(alternatives, Mode.PREFERRED, place);
    }
    List<Term> groups = new ArrayList<>();
    for (int first = 0; first < alternatives.size(); first += WIDEST_CHOICE) {
      groups.add(
          inGroups(
              alternatives.subList(first, Math.min(alternatives.size(), first + WIDEST_CHOICE)),
              place));
    }
    return inGroups(groups, place);
  }
}
