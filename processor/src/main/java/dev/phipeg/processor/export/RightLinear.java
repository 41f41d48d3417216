package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Choice.FAIL;
import static dev.phipeg.processor.export.Peg.Not.END;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Writes a DFA as right-linear rules, one for each state. A text that may end has the end marker
 * {@code !.}, so no match is a prefix of another, and the rules mean the same as a PEG and as a
 * context-free grammar (Π in Mascarenhas et al.).
 */
final class RightLinear {
  private RightLinear() {}

  /**
   * Defines {@code name} as the start state.
   *
   * @param rest what stands where the DFA accepts, whatever comes next
   * @param chars writes the characters of an edge
   */
  static void define(
      PegGrammar grammar, String name, Dfa dfa, Peg rest, Function<CharSet, Peg> chars) {
    if (dfa.start() < 0) {
      grammar.define(name, dfa.start() == Dfa.ACCEPT ? rest : FAIL);
      return;
    }
    List<String> states = new ArrayList<>();
    for (int state = 0; state < dfa.states().size(); state++) {
      states.add(state == dfa.start() ? name : grammar.fresh(name + "_s" + state));
    }
    for (int state = 0; state < states.size(); state++) {
      List<Peg> alternatives = new ArrayList<>();
      for (Dfa.Edge edge : dfa.edges(state)) {
        Peg next = edge.target() == Dfa.ACCEPT ? rest : new Peg.Call(states.get(edge.target()));
        alternatives.add(Peg.seq(chars.apply(edge.on().intersect(CharSet.ANY)), next));
      }
      alternatives.add(dfa.alive(state).contains(CharSet.END) ? END : FAIL);
      grammar.define(states.get(state), Peg.choice(alternatives));
    }
  }
}
