package dev.phipeg.processor.report;

import static java.util.stream.Collectors.toSet;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.optimize.Program;
import dev.phipeg.processor.proof.Plan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How the generated parser runs each rule. */
final class Execution {
  private final Set<String> used = new HashSet<>();
  private final Set<String> direct = new HashSet<>();
  private final Set<String> searched = new HashSet<>();
  private final Set<String> inLexer = new HashSet<>();
  private final Set<String> besideLexer = new HashSet<>();
  private final Set<String> inDfa = new HashSet<>();
  private final Set<String> memoized = new HashSet<>();
  private final Set<String> memoizedInPart = new HashSet<>();

  /** The plan must have no errors. */
  Execution(Plan plan, List<Part> parts) {
    Map<Site, String> ids = new HashMap<>();
    parts.forEach(part -> part.sites().forEach(site -> ids.put(site, part.id())));
    Program program = Program.of(plan);
    Set<String> looked = new LinkedHashSet<>();
    Set<String> run = new HashSet<>();
    for (Production production : plan.guarded().productions()) {
      run.add(production.name());
      plan.core()
          .get(production.name())
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Look look && plan.predicate(look).isPresent()) {
                  looked.addAll(Core.callsIn(look));
                }
              });
    }
    Set<String> compiled = CallGraph.of(plan.core()).reachedFrom(looked);
    for (Production production : plan.core().productions()) {
      String name = production.name();
      String id = ids.get(production.body().place().site());
      if (id != null && production.role() != Production.Role.START) {
        used.add(id);
        note(run.contains(name), direct, id);
        note(program.isReplayed(name), searched, id);
        note(compiled.contains(name), inDfa, id);
        note(program.isMemoized(name), memoizedInPart, id);
        note(program.keepsResults(name) && isWhole(production), memoized, id);
      }
    }
    plan.lexicon().ifPresent(lexicon -> noteTerminals(lexicon, parts, ids));
  }

  private void noteTerminals(Lexicon lexicon, List<Part> parts, Map<Site, String> ids) {
    Core characters = lexicon.characters();
    // A rule that tokens call and the parser too is described as the parser runs it.
    Set<String> lexical =
        parts.stream()
            .filter(part -> part.isToken() || !used.contains(part.id()))
            .map(Part::id)
            .collect(toSet());
    Set<String> called =
        CallGraph.of(characters)
            .reachedFrom(lexicon.called().stream().map(Lexicon.Called::token).collect(toSet()));
    for (Production production : characters.productions()) {
      production
          .rule()
          .map(rule -> ids.get(rule.site()))
          .filter(lexical::contains)
          .ifPresent(id -> (called.contains(production.name()) ? besideLexer : inLexer).add(id));
    }
  }

  /** Whether it stands for all of its rule. */
  private static boolean isWhole(Production production) {
    return production.copy() == Production.Copy.ORIGINAL
        && (production.role() == Production.Role.RULE
            || production.role() == Production.Role.CHAIN);
  }

  private static void note(boolean holds, Set<String> ids, String id) {
    if (holds) {
      ids.add(id);
    }
  }

  /** How many rules and skips have a memo table for themselves or for a piece of them. */
  int memoizedCount() {
    return memoizedInPart.size();
  }

  String badges(Part part) {
    String id = part.id();
    return (memoizedInPart.contains(id) ? " " + Html.badge("plain", "memoized") : "")
        + (inDfa.contains(id) ? " " + Html.badge("plain", "in a DFA") : "");
  }

  String describe(Part part) {
    String id = part.id();
    if (besideLexer.contains(id)) {
      return "In the lexer, as direct code: a DFA cannot match all of it.";
    } else if (inLexer.contains(id)) {
      return "In the lexer's DFA.";
    } else if (searched.contains(id)) {
      return "By the search. Its method then replays the choices, and builds the value.";
    } else if (!used.contains(id)) {
      return "Never: the parser does not come here.";
    } else if (!direct.contains(id)) {
      return "Only as part of the DFA of a predicate.";
    }
    String code =
        inDfa.contains(id)
            ? "As direct code, and as part of the DFA of a predicate."
            : "As direct code.";
    return !memoizedInPart.contains(id)
        ? code + " Not memoized."
        : code
            + (memoized.contains(id) ? " Memoized" : " A loop or piece of it is memoized")
            + " once a parse has spent its budget of repeated work.";
  }
}
