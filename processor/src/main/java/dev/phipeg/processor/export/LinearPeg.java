package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Chars.ANY;
import static dev.phipeg.processor.export.Peg.Not.END;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Plan;
import java.util.List;

/** The minimal DFA of a regular grammar, as a linear PEG (Chida and Kuramitsu). */
final class LinearPeg {
  private LinearPeg() {}

  /** The grammar with its levels spelled out. Throws if a rule nests. */
  static Core requireLinear(Plan plan, Form form) {
    Core core = Levels.spellOut(plan.core());
    Linearity linearity = new Linearity(core);
    for (Production production : core.productions()) {
      if (linearity.nests(production.name())) {
        throw form.refusal(
            Code.DECLARATION,
            production.body().place(),
            "the grammar is not linear",
            "Rule " + production.writtenName() + " can reach itself with something still to match.",
            "Write the recursion as a loop or as the last thing in its rule, or export guarded.");
      }
    }
    return core;
  }

  static PegGrammar of(Plan plan) {
    Core core = requireLinear(plan, Form.LINEAR);
    Automata automata = new Automata(core, new Firsts(core), new Budget(Long.MAX_VALUE));

    PegGrammar grammar = new PegGrammar();
    plan.grammar().starts().forEach(start -> grammar.entries().add(grammar.fresh(start)));
    for (int i = 0; i < core.starts().size(); i++) {
      String entry = grammar.entries().get(i);
      Dfa dfa = wholeTexts(automata, core.starts().get(i), Form.placeOfStart(plan, i));
      Peg.Call anything =
          new Peg.Call(dfa.start() == Dfa.ACCEPT ? entry : grammar.fresh(entry + "_any"));
      RightLinear.define(grammar, entry, dfa, anything, Peg::chars);
      grammar.define(anything.name(), Peg.choice(Peg.seq(ANY, anything), END));
    }
    return grammar;
  }

  private static Dfa wholeTexts(Automata automata, String start, Place place) {
    Term end = new Term.Look(new Term.Chars(CharSet.ANY, "", place), false, place);
    return automata
        .matching(Terms.seq(List.of(new Term.Call(start, place), end), place))
        .orElseThrow(
            () ->
                Form.LINEAR.refusal(
                    Code.LIMIT,
                    place,
                    "its DFA is too large to build",
                    "The limits are 2,000 states and 200,000 steps.",
                    "Use smaller counts, or export guarded."));
  }
}
