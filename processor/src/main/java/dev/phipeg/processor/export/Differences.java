package dev.phipeg.processor.export;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes {@code a - b} out of a plain PEG. There {@code a} has at most one match, so it suffices to
 * test beforehand that the difference has one. If {@code a} is regular, a DFA can do that.
 */
final class Differences {
  private final Plan plan;
  private final List<Production> added = new ArrayList<>();

  private Differences(Plan plan) {
    this.plan = plan;
  }

  /** The core is a translation of the plan's. */
  static Core spellOut(Core core, Plan plan, Form form) {
    Differences differences = new Differences(plan);
    List<Production> all =
        new ArrayList<>(
            core.mapBodies(each -> each.body().rewrite(differences::withOwnRules)).productions());
    all.addAll(differences.added);
    Core whole = new Core(all, core.starts());
    Automata automata = new Automata(whole, new Firsts(whole), new Budget(Long.MAX_VALUE));
    return whole.mapBodies(each -> tested(each.body(), automata, form));
  }

  private static Term tested(Term term, Automata automata, Form form) {
    Term inside = term.mapChildren(child -> tested(child, automata, form));
    if (!(term instanceof Term.Except)) {
      return inside;
    }
    Dfa dfa = automata.matching(term).orElseThrow(() -> refusal(term, automata, form));
    return Terms.seq(
        List.of(new Term.Guard(dfa, term.place()), inside.children().get(0)), term.place());
  }

  static ProblemException refusal(Term difference, Automata automata, Form form) {
    return automata.linearity().isRegular(difference)
        ? form.refusal(
            Code.LIMIT,
            difference.place(),
            "the DFA for what this excludes is too large to build",
            "The limits are 2,000 states and 200,000 steps.",
            "Use smaller counts, or exclude fewer words.")
        : form.refusal(
            Code.DECLARATION,
            difference.place(),
            "the left side of - is not regular",
            "A PEG cannot hold two expressions to one stretch of text.",
            "Write the difference with a predicate, as in !(b end) a.");
  }

  /** What is excluded is no PEG, so it must not call the rules of one. It gets those of its DFA. */
  private Term withOwnRules(Term term) {
    if (!(term instanceof Term.Except except)) {
      return term;
    }
    Dfa dfa =
        except.excluded() instanceof Term.Guard guard
            ? guard.dfa()
            : plan.automata().exclusion(except).orElseThrow();
    Place place = term.place();
    int first = added.size();
    for (int state = 0; state < dfa.states().size(); state++) {
      List<Term> ways = new ArrayList<>();
      for (Dfa.Edge edge : dfa.edges(state)) {
        Term on = new Term.Chars(edge.on().intersect(CharSet.ANY), "", place);
        ways.add(Terms.seq(List.of(on, from(edge.target(), first, place)), place));
      }
      if (dfa.alive(state).contains(CharSet.END)) {
        ways.add(Terms.empty(place));
      }
      Term body = Terms.choice(ways, Mode.CHECKED, place);
      added.add(
          new Production(name(first + state), Production.Role.PART, body, "", Optional.empty()));
    }
    return new Term.Except(except.body(), from(dfa.start(), first, place), place);
  }

  private static Term from(int state, int first, Place place) {
    return switch (state) {
      case Dfa.REJECT -> Terms.failure(place);
      case Dfa.ACCEPT ->
          new Term.Repeat(
              new Term.Chars(CharSet.ANY, "", place), 0, Expr.UNBOUNDED, Mode.CHECKED, place);
      default -> new Term.Call(name(first + state), place);
    };
  }

  private static String name(int index) {
    return "#excluded" + index;
  }
}
